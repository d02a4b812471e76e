import { Anchor, Box, Group, Paper, SimpleGrid, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { IconChevronLeft } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Link, NavLink } from 'react-router-dom';
import { type Needs, useAllowed } from '../../session/session';
import { Status } from '../table/status';

export interface Destination {
  label: string;
  to: string;
}

export interface PageProps {
  title: string;
  about?: ReactNode;
  /** A status code. */
  status?: string | null;
  back?: Destination;
  actions?: ReactNode;
  /** Sibling pages. */
  tabs?: (Destination & Needs)[];
  children?: ReactNode;
}

export function Page({ title, about, status, back, actions, tabs, children }: PageProps): ReactNode {
  useDocumentTitle(`${title} · Tallyhouse`);
  return (
    <Stack maw={1360} mx="auto" gap="md">
      <Group justify="space-between" align="flex-end" gap="sm" className="no-print">
        <Box miw={0}>
          {back && (
            <Anchor component={Link} to={back.to} className="back-link">
              <IconChevronLeft size={14} aria-hidden />
              {back.label}
            </Anchor>
          )}
          <Group gap="sm">
            <Title order={1}>{title}</Title>
            <Status code={status} />
          </Group>
          {about && (
            <Text c="dimmed" size="sm" mt={2}>
              {about}
            </Text>
          )}
        </Box>
        <Group gap="xs">{actions}</Group>
      </Group>
      {tabs && <Tabs tabs={tabs} />}
      {children}
    </Stack>
  );
}

function Tabs({ tabs }: { tabs: (Destination & Needs)[] }): ReactNode {
  return (
    <nav className="tabs no-print" aria-label="Related pages">
      {tabs.filter(useAllowed()).map(({ label, to }) => (
        <NavLink key={to} to={to} end>
          {label}
        </NavLink>
      ))}
    </nav>
  );
}

interface PanelProps {
  title?: string;
  about?: string;
  actions?: ReactNode;
  /** No padding, for a table. */
  flush?: boolean;
  children: ReactNode;
}

export function Panel({ title, about, actions, flush, children }: PanelProps): ReactNode {
  return (
    <Paper component="section" aria-label={title} className="panel">
      {title && (
        <Group justify="space-between" p="md" pb={flush ? 'sm' : 0} gap="xs">
          <div>
            <Title order={2}>{title}</Title>
            {about && (
              <Text c="dimmed" size="xs">
                {about}
              </Text>
            )}
          </div>
          <Group gap="xs">{actions}</Group>
        </Group>
      )}
      {flush ? children : <Stack p="md">{children}</Stack>}
    </Paper>
  );
}

export interface Figure extends Needs {
  label: string;
  value: ReactNode;
  to?: string;
}

/** A row of headline numbers. */
export function Figures({ figures }: { figures: Figure[] }): ReactNode {
  const shown = figures.filter(useAllowed());
  return (
    <SimpleGrid cols={{ base: 2, sm: Math.min(shown.length, 3), lg: shown.length }} spacing="sm">
      {shown.map(({ label, value, to }) => {
        const content = (
          <>
            <span>{label}</span> <strong>{value}</strong>
          </>
        );
        return to ? (
          <Link key={label} to={to} className="panel figure">
            {content}
          </Link>
        ) : (
          <div key={label} className="panel figure" role="group" aria-label={label}>
            {content}
          </div>
        );
      })}
    </SimpleGrid>
  );
}
