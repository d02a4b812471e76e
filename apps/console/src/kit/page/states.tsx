import { Alert, type AlertProps, Box, Button, Skeleton, Stack, Text, ThemeIcon } from '@mantine/core';
import { type Icon, IconAlertCircle, IconAlertTriangle, IconInbox } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';

export function Problem({ children }: { children: ReactNode }): ReactNode {
  return (
    <Alert color="red" icon={<IconAlertCircle />} p="sm">
      {children}
    </Alert>
  );
}

/** Something to know, which a screen reader need not interrupt for. Mantine's own has the role `alert`, whatever it is given. */
export function Notice({ role, ...props }: AlertProps & { role: 'note' | 'status' }): ReactNode {
  return <Alert {...props} renderRoot={(root) => <div {...root} role={role} />} />;
}

interface EmptyProps {
  title: string;
  icon?: Icon;
  action?: ReactNode;
  children?: ReactNode;
}

export function Empty({ title, icon: Icon = IconInbox, action, children }: EmptyProps): ReactNode {
  return (
    <Stack align="center" gap={6} p="xl" ta="center">
      <ThemeIcon variant="light" color="gray" size={44} radius="xl">
        <Icon size={22} stroke={1.6} aria-hidden />
      </ThemeIcon>
      <Text fw={600} size="sm">
        {title}
      </Text>
      {children && (
        <Text c="dimmed" size="sm" maw={440}>
          {children}
        </Text>
      )}
      {action && <Box mt={6}>{action}</Box>}
    </Stack>
  );
}

export function Loading(): ReactNode {
  return (
    <Stack p="md" gap="sm" role="status" aria-label="Loading" aria-busy>
      {['40%', '100%', '100%', '75%'].map((width, i) => (
        <Skeleton key={i} height={16} width={width} />
      ))}
    </Stack>
  );
}

interface LoadedProps<Data> {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** Shows a read's data once it has come, or why it has not. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>): ReactNode {
  if (query.data !== undefined) return children(query.data);
  if (!query.error) return <Loading />;
  const retry = (
    <Button variant="default" loading={query.isFetching} onClick={() => void query.refetch()}>
      Try again
    </Button>
  );
  return (
    <div role="alert">
      <Empty title="This could not be loaded" icon={IconAlertTriangle} action={retry}>
        {query.error.message}
      </Empty>
    </div>
  );
}
