import { Progress } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  DataTable,
  Empty,
  FilterBar,
  FilterInput,
  type ListFilter,
  Loaded,
  Page,
  Panel,
  argumentOf,
  graphql,
  labelOf,
  useAddress,
  useRead,
} from '../../kit';
import { TABS } from './return';

const SUMMARY = graphql(`
  query ReturnSummary($by: String, $dates: dateRangeWithFutureInput) {
    returnViewConnection(status: ["RETURN_CREATED", "RETURN_COMPLETED"], returnDate: $dates) {
      summary(groupBy: [$by]) {
        groups {
          labels
        }
        metrics {
          count
          totalUnits
          subtotal
        }
      }
    }
  }
`);

const DATES = { name: 'returnDate', label: 'Date' };
const OTHER_GROUPS = ['product', 'category', 'disposition', 'customer', 'location', 'month'];
const FILTERS: ListFilter[] = [
  {
    name: 'by',
    label: 'Group by',
    blank: 'Reason',
    options: OTHER_GROUPS.map((value) => ({ value, label: labelOf(value) })),
  },
  DATES,
];

export function ReturnSummary(): ReactNode {
  const address = useAddress();
  const by = OTHER_GROUPS.find((each) => each === address.get('by')) ?? 'reason';
  const dates = argumentOf('return', DATES, address.get(DATES.name)) as { begin?: string; end?: string } | undefined;
  const query = useRead(SUMMARY, { by, dates });
  return (
    <Page title="What comes back" about="Units and sale value of open and closed returns." tabs={TABS}>
      <Panel flush>
        <FilterBar>
          {FILTERS.map((filter) => (
            <FilterInput key={filter.name} collection="return" filter={filter} address={address} />
          ))}
        </FilterBar>
        <Loaded query={query}>
          {({ returnViewConnection: found }) => {
            const metrics = found?.summary?.metrics;
            const rows = (found?.summary?.groups ?? []).map(({ labels }, i) => ({
              label: labels[0] ?? 'None given',
              returns: metrics?.count?.[i],
              units: metrics?.totalUnits?.[i] ?? 0,
              value: metrics?.subtotal?.[i],
            }));
            if (!rows.length) return <Empty title="Nothing came back" />;
            const total = rows.reduce((sum, { units }) => sum + units, 0);
            return (
              <DataTable
                label={`Returns by ${by}`}
                rows={by === 'month' ? rows : rows.toSorted((a, b) => b.units - a.units)}
                columns={[
                  { label: labelOf(by), field: 'label' },
                  {
                    label: 'Share of units',
                    render: ({ label, units }) => (
                      <Progress value={(100 * units) / total} w={{ base: 90, sm: 240 }} my={6} aria-label={label} />
                    ),
                  },
                  { label: 'Returns', field: 'returns', kind: 'quantity' },
                  { label: 'Units', field: 'units', kind: 'quantity' },
                  { label: 'Value', field: 'value', kind: 'money' },
                ]}
              />
            );
          }}
        </Loaded>
      </Panel>
    </Page>
  );
}
