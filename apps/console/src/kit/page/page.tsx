import { Anchor, Box, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { IconChevronLeft } from '@tabler/icons-react';
import { type ReactNode, useEffect, useRef } from 'react';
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
      <Group justify="space-between" align="flex-end" gap="sm" className="page-header">
        <Box miw={0}>
          {back && (
            <Anchor component={Link} to={back.to} className="back-link no-print">
              <IconChevronLeft size={14} aria-hidden />
              {back.label}
            </Anchor>
          )}
          <Group gap="0 12px">
            <Title order={1}>{title}</Title>
            <Status code={status} />
          </Group>
          {about && (
            <Text c="dimmed" size="sm" mt={2}>
              {about}
            </Text>
          )}
        </Box>
        <div className="page-actions no-print">{actions}</div>
      </Group>
      {tabs && <Tabs tabs={tabs} />}
      {children}
    </Stack>
  );
}

function Tabs({ tabs }: { tabs: (Destination & Needs)[] }): ReactNode {
  const nav = useRef<HTMLElement>(null);
  // A phone shows only some of them.
  useEffect(() => {
    const active = nav.current?.querySelector<HTMLElement>('.active');
    if (active) nav.current?.scrollTo(active.offsetLeft - (nav.current.clientWidth - active.clientWidth) / 2, 0);
  }, []);
  return (
    <nav ref={nav} className="tabs no-print" aria-label="Related pages">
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
  /** Shares the title's row where there is room. */
  tools?: ReactNode;
  /** No padding, for a table. */
  flush?: boolean;
  children?: ReactNode;
}

export function Panel({ title, about, actions, tools, flush, children }: PanelProps): ReactNode {
  return (
    <Paper component="section" aria-label={title} className="panel">
      {title && (
        <div className="panel-header" data-flush={flush}>
          <div>
            <Title order={2}>{title}</Title>
            {about && (
              <Text c="dimmed" size="xs">
                {about}
              </Text>
            )}
          </div>
          {tools}
          {actions && <Group gap="xs">{actions}</Group>}
        </div>
      )}
      {flush ? (
        children
      ) : (
        <Stack p="md" flex="1 1 auto">
          {children}
        </Stack>
      )}
    </Paper>
  );
}
