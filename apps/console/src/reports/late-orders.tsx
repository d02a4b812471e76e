import type { ReactNode } from 'react';
import {
  type Column,
  Figures,
  Loaded,
  type ResultOf,
  formatQuantity,
  graphql,
  optionsOf,
  useAddress,
  useRead,
} from '../kit';
import { ReportPage } from './report-page';
import { ReportTable } from './report-table';
import { Filter, listOf, useNarrowed, usePeriod } from './scope';

const LATE_ORDERS = graphql(`
  query LateOrders($days: dateRangeInput, $location: [String], $party: [String]) {
    lateOrderReport(dateRange: $days, location: $location, party: $party) {
      rows {
        orderId
        orderUrl
        type
        dueDate
        daysLate
        openUnits
        party {
          partyUrl
          name
        }
        location {
          name
        }
      }
    }
  }
`);

type Row = NonNullable<NonNullable<ResultOf<typeof LATE_ORDERS>['lateOrderReport']>['rows']>[number];

const TYPES = optionsOf('LateOrder.type');

const COLUMNS: Column<Row>[] = [
  { label: 'Order', field: 'orderId', link: 'orderUrl' },
  { label: 'Type', field: 'type', render: ({ type }) => TYPES.find(({ value }) => value === type)?.label },
  { label: 'Customer or supplier', field: 'party.name', link: 'party.partyUrl' },
  { label: 'Location', field: 'location.name' },
  { label: 'Due', field: 'dueDate', kind: 'date' },
  { label: 'Days late', field: 'daysLate', kind: 'quantity', corner: true },
  { label: 'Outstanding', field: 'openUnits', kind: 'quantity' },
];

export function LateOrders(): ReactNode {
  const { get } = useAddress();
  const narrowed = useNarrowed();
  const [days, period] = usePeriod(undefined, 'Due');
  const query = useRead(LATE_ORDERS, { days, location: listOf(get('location')), party: listOf(get('party')) });
  const rows = query.data?.lateOrderReport?.rows ?? [];
  const ofType = (type: string): Row[] => rows.filter((row) => !type || row.type === type);
  const filters = (
    <>
      {period}
      <Filter name="location" label="Location" pick="location" />
      <Filter name="party" label="Customer or supplier" pick="party" />
    </>
  );
  return (
    <ReportPage
      about="What is late? Committed orders that are past their date, with goods outstanding."
      filters={filters}
    >
      <Loaded query={query}>
        {() => (
          <>
            <Figures
              figures={TYPES.map(({ value, label }) => ({
                label: `Late ${label.toLowerCase()}s`,
                value: formatQuantity(ofType(value).length),
                to: narrowed({ type: value }),
              }))}
            />
            <ReportTable label="Late orders" rows={ofType(get('type'))} columns={COLUMNS} empty="Nothing is late">
              <Filter name="type" label="Type" options={TYPES} />
            </ReportTable>
          </>
        )}
      </Loaded>
    </ReportPage>
  );
}
