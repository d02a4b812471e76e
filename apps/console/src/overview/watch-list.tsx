import { Anchor, Group, Text } from '@mantine/core';
import { IconCircleCheck } from '@tabler/icons-react';
import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import { Loaded, Panel, RecordLink, formatQuantity } from '../kit';

interface Item {
  title: string | null | undefined;
  to: string | null | undefined;
  detail: string;
  tag: ReactNode;
}

interface WatchListProps<Data> {
  title: string;
  all: string;
  /** How many there are, of which it shows the first few. */
  count?: number | null;
  allClear: string;
  query: UseQueryResult<Data>;
  items: (data: Data) => Item[];
}

export function WatchList<Data>({ title, all, count, allClear, query, items }: WatchListProps<Data>): ReactNode {
  const link = (
    <Anchor component={Link} to={all} size="xs" fw={550} aria-label={`${title}: see all`}>
      See all{!!count && ` ${formatQuantity(count)}`}
    </Anchor>
  );
  return (
    <Panel title={title} actions={link} flush>
      <Loaded query={query}>
        {(data) =>
          items(data).length ? (
            <ul className="watch-list">
              {items(data).map(({ title: name, to, detail, tag }, i) => (
                <li key={i}>
                  <div>
                    <RecordLink to={to}>{name}</RecordLink>
                    <Text size="xs" c="dimmed" truncate>
                      {detail}
                    </Text>
                  </div>
                  {tag}
                </li>
              ))}
            </ul>
          ) : (
            <Group gap={6} px="md" pb="md" c="dimmed" wrap="nowrap">
              <IconCircleCheck size={18} color="var(--mantine-color-brand-6)" aria-hidden />
              {allClear}
            </Group>
          )
        }
      </Loaded>
    </Panel>
  );
}
