import { Button, Group, Pagination, Text } from '@mantine/core';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { RowPage } from '../../api/collections';
import { formatQuantity } from '../table/format';
import type { AddressState } from './use-address';

/** The connection's arguments for the page that the address names. */
export function pagingOf(address: AddressState, size: number, backwards = false): Record<string, unknown> {
  const [after, before] = [address.get('after') || null, address.get('before')];
  if (backwards) return before ? { first: size, after: before } : { last: size, before: after };
  return before ? { last: size, before } : { first: size, after };
}

interface PagerProps {
  info: RowPage<unknown>['pageInfo'];
  address: AddressState;
  children: ReactNode;
}

export function Pager({ info, address, children }: PagerProps): ReactNode {
  const hasPrevious = info.hasPreviousPage || !!address.get('after');
  const hasNext = info.hasNextPage || !!address.get('before');
  return (
    <div className="table-footer no-print">
      <Text size="xs" c="dimmed" mr="auto">
        {children}
      </Text>
      {(hasPrevious || hasNext) && (
        <Group gap="xs">
          <Button
            variant="default"
            size="xs"
            leftSection={<IconChevronLeft size={14} />}
            disabled={!hasPrevious}
            onClick={() => address.set({ before: info.startCursor ?? '' })}
          >
            Previous
          </Button>
          <Button
            variant="default"
            size="xs"
            rightSection={<IconChevronRight size={14} />}
            disabled={!hasNext}
            onClick={() => address.set({ after: info.endCursor ?? '' })}
          >
            Next
          </Button>
        </Group>
      )}
    </div>
  );
}

interface PageNumbersProps {
  /** How many rows there are, and how many fit a page. */
  count: number;
  size: number;
  page: number;
  onTurn: (page: number) => void;
}

/** For rows that are all in memory. Nothing while they fit one page. */
export function PageNumbers({ count, size, page, onTurn }: PageNumbersProps): ReactNode {
  if (count <= size) return null;
  return (
    <div className="table-footer">
      <Text size="xs" c="dimmed" mr="auto">
        {formatQuantity(count)} in all
      </Text>
      <Pagination
        size="sm"
        siblings={0}
        total={Math.ceil(count / size)}
        value={page}
        onChange={onTurn}
        getControlProps={(control) => ({ 'aria-label': `${control} page` })}
      />
    </div>
  );
}
