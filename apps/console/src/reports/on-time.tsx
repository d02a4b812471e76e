import { Group, Progress } from '@mantine/core';
import type { ReactNode } from 'react';
import {
  type Column,
  Figures,
  Loaded,
  type ResultOf,
  Tag,
  formatQuantity,
  graphql,
  labelOf,
  useAddress,
  useRead,
} from '../kit';
import { formatPercent } from './percent';
import { ReportPage } from './report-page';
import { ReportTable } from './report-table';
import { Filter, NONE, listOf, useNarrowed, usePeriod } from './scope';

const ON_TIME = graphql(`
  query OnTime($days: dateRangeInput, $location: [String], $supplier: [String], $orders: Boolean!) {
    onTimeReport(dateRange: $days, location: $location, supplier: $supplier) {
      count
      late
      overdue
      percentOnTime
      rows {
        supplier {
          partyUrl
          name
        }
        count
        onTime
        late
        overdue
        percentOnTime
        averageDaysLate
        orders @include(if: $orders) {
          orderId
          orderUrl
          dueDate
          receiveDate
          outcome
          daysLate
          location {
            name
          }
        }
      }
    }
  }
`);

type Row = NonNullable<NonNullable<ResultOf<typeof ON_TIME>['onTimeReport']>['rows']>[number];
type Order = NonNullable<Row['orders']>[number];

const COUNTS: Column<Row>[] = [
  {
    label: 'On time %',
    field: 'percentOnTime',
    kind: 'quantity',
    wide: true,
    render: ({ percentOnTime }) => (
      <Group gap="xs" wrap="nowrap" justify="flex-end">
        <Progress w={120} aria-label="Share on time" value={percentOnTime ?? 0} />
        <span style={{ minWidth: '6ch' }}>{formatPercent(percentOnTime)}</span>
      </Group>
    ),
  },
  { label: 'Orders', field: 'count', kind: 'quantity' },
  { label: 'On time', field: 'onTime', kind: 'quantity' },
  { label: 'Came late', field: 'late', kind: 'quantity', minor: true },
  { label: 'Still overdue', field: 'overdue', kind: 'quantity', minor: true },
  { label: 'Average days late', field: 'averageDaysLate', kind: 'quantity' },
];

const ORDER_COLUMNS: Column<Order>[] = [
  { label: 'Order', field: 'orderId', link: 'orderUrl' },
  {
    label: 'Outcome',
    field: 'outcome',
    corner: true,
    render: ({ outcome }) => (
      <Tag tone={outcome === 'ON_TIME' ? 'good' : outcome === 'LATE' ? 'warning' : 'bad'}>{labelOf(outcome ?? '')}</Tag>
    ),
  },
  { label: 'Location', field: 'location.name' },
  { label: 'Due', field: 'dueDate', kind: 'date' },
  { label: 'Last receipt', field: 'receiveDate', kind: 'date' },
  { label: 'Days late', field: 'daysLate', kind: 'quantity', minor: true },
];

const EMPTY = 'No purchase orders were due on these days';

export function OnTime(): ReactNode {
  const { get } = useAddress();
  const narrowed = useNarrowed();
  const [days, period] = usePeriod('Last 12 months', 'Due');
  const supplier = listOf(get('supplier'));
  const query = useRead(ON_TIME, { days, location: listOf(get('location')), supplier, orders: !!supplier });
  const name: Column<Row> = {
    label: 'Supplier',
    field: 'supplier.name',
    render: (row) => row.supplier?.name ?? 'No supplier',
    link: (row) => narrowed({ supplier: row.supplier?.partyUrl ?? NONE }),
  };
  const filters = (
    <>
      {period}
      <Filter name="location" label="Location" pick="location" />
      <Filter name="supplier" label="Supplier" pick="supplier" />
    </>
  );
  return (
    <ReportPage
      about="Who keeps their dates? An order is on time if its last goods came by its due date."
      filters={filters}
    >
      <Loaded query={query}>
        {({ onTimeReport: report }) => (
          <>
            <Figures
              figures={[
                { label: 'On time', value: formatPercent(report?.percentOnTime) },
                { label: 'Orders', value: formatQuantity(report?.count) },
                { label: 'Came late', value: formatQuantity(report?.late) },
                { label: 'Still overdue', value: formatQuantity(report?.overdue) },
              ]}
            />
            {supplier ? (
              <ReportTable
                label="Orders and their dates"
                rows={report?.rows?.flatMap(({ orders }) => orders ?? []) ?? []}
                columns={ORDER_COLUMNS}
                empty={EMPTY}
              />
            ) : (
              <ReportTable
                label="Suppliers on time"
                about="Choose a supplier to see its orders. Those with no due date are left out."
                rows={report?.rows ?? []}
                columns={[name, ...COUNTS]}
                empty={EMPTY}
              />
            )}
          </>
        )}
      </Loaded>
    </ReportPage>
  );
}
