import { Stack, Text, ThemeIcon, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { type Icon, IconMapOff } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { LinkButton } from './links';

interface DeadEndProps {
  title: string;
  icon?: Icon;
  /** The way out; by default, to the overview. */
  action?: ReactNode;
  children: ReactNode;
}

/** Stands in for a page that cannot be shown. */
export function DeadEnd({ title, icon: Icon = IconMapOff, action, children }: DeadEndProps): ReactNode {
  useDocumentTitle(`${title} · Tallyhouse`);
  return (
    <Stack align="center" gap="xs" pt="18vh" ta="center">
      <ThemeIcon variant="light" size={64} radius="xl" mb="xs">
        <Icon size={30} stroke={1.6} aria-hidden />
      </ThemeIcon>
      <Title order={1}>{title}</Title>
      <Text c="dimmed" size="sm" maw={340} mb="xs">
        {children}
      </Text>
      {action ?? <LinkButton to="/">Go to the overview</LinkButton>}
    </Stack>
  );
}
