import { NativeSelect } from '@mantine/core';
import { IconAlertTriangle } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import {
  type Column,
  Figures,
  Loaded,
  Notice,
  RecordLink,
  type ResultOf,
  formatMoney,
  formatQuantity,
  graphql,
  monthOf,
  useAddress,
  useRead,
} from '../kit';
import { ChartPanel } from './chart-panel';
import { formatPercent } from './percent';
import { ReportPage } from './report-page';
import { ReportTable } from './report-table';
import { type Days, Filter, NONE, StockFilters, listOf, spelled, useNarrowed, usePeriod } from './scope';

const MARGIN = graphql(`
  query Margin(
    $days: dateRangeInput
    $location: [String]
    $category: [String]
    $product: [String]
    $customer: [String]
    $by: MarginDimension
  ) {
    marginReport(
      dateRange: $days
      location: $location
      category: $category
      product: $product
      customer: $customer
      groupBy: $by
    ) {
      units
      revenue
      cost
      margin
      marginPercent
      unpricedUnits
      rows {
        label
        title
        url
        date
        units
        revenue
        cost
        margin
        marginPercent
        unpricedUnits
      }
    }
  }
`);

type Report = NonNullable<ResultOf<typeof MARGIN>['marginReport']>;
type Row = NonNullable<Report['rows']>[number];

const GROUPS = {
  MONTH: 'Month',
  PRODUCT: 'Product',
  CATEGORY: 'Category',
  CUSTOMER: 'Customer',
  LOCATION: 'Location',
  DOCUMENT: 'Shipment',
} as const;
type By = keyof typeof GROUPS;

const CHARTED = 12;
const TOTAL = 'Total';
const monthName = new Intl.DateTimeFormat(undefined, { month: 'short', year: 'numeric', timeZone: 'UTC' });

function nameOf(by: By, { label }: Row): string {
  if (label === null) return `No ${GROUPS[by].toLowerCase()}`;
  return by === 'MONTH' && label !== TOTAL ? monthName.format(Date.parse(label)) : label;
}

/** The filters that show what is behind a row. */
function behind(by: By, { label, url }: Row, days: Days): Record<string, string | null> {
  if (by === 'PRODUCT') return { by: 'DOCUMENT', product: url };
  if (by === 'CUSTOMER') return { by: 'DOCUMENT', customer: url ?? NONE };
  if (by === 'CATEGORY') return { by: 'PRODUCT', category: label ?? NONE };
  if (by === 'LOCATION') return { by: 'PRODUCT', location: url };
  const month = monthOf(label ?? '');
  const begin = days.begin && days.begin > month.begin ? days.begin : month.begin;
  return { by: 'PRODUCT', days: spelled({ begin, end: days.end && days.end < month.end ? days.end : month.end }) };
}

const AMOUNTS: Column<Row>[] = [
  { label: 'Units', field: 'units', kind: 'quantity' },
  { label: 'Revenue', field: 'revenue', kind: 'money' },
  { label: 'Cost', field: 'cost', kind: 'money' },
  { label: 'Margin', field: 'margin', kind: 'money', corner: true },
  { label: 'Margin %', field: 'marginPercent', kind: 'quantity', render: (row) => formatPercent(row.marginPercent) },
  {
    label: 'Units with no price',
    field: 'unpricedUnits',
    kind: 'quantity',
    optional: true,
    render: ({ unpricedUnits }) => (unpricedUnits ? formatQuantity(unpricedUnits) : null),
  },
];

export function Margin(): ReactNode {
  const { get } = useAddress();
  const [days, period] = usePeriod('Last 12 months');
  const by = Object.hasOwn(GROUPS, get('by')) ? (get('by') as By) : 'MONTH';
  const query = useRead(MARGIN, {
    days,
    by,
    location: listOf(get('location')),
    category: listOf(get('category')),
    product: listOf(get('product')),
    customer: listOf(get('customer')),
  });
  const filters = (
    <>
      <Breakdown by={by} />
      {period}
      <StockFilters />
      <Filter name="product" label="Product" pick="product" />
      <Filter name="customer" label="Customer" pick="customer" />
    </>
  );
  return (
    <ReportPage about="What did we earn? Sales less returns, at the cost that the journal has." filters={filters}>
      <Loaded query={query}>
        {({ marginReport }) => marginReport && <Earnings report={marginReport} by={by} days={days} />}
      </Loaded>
    </ReportPage>
  );
}

function Breakdown({ by }: { by: By }): ReactNode {
  const { set } = useAddress();
  return (
    <NativeSelect
      size="xs"
      label="Break down by"
      data={Object.entries(GROUPS).map(([value, label]) => ({ value, label }))}
      value={by}
      onChange={({ target }) => set({ by: target.value, sort: '', search: '' })}
    />
  );
}

function Earnings({ report, by, days }: { report: Report; by: By; days: Days }): ReactNode {
  const narrowed = useNarrowed();
  const rows = report.rows ?? [];
  const total = { ...report, label: TOTAL, title: null, url: null, date: null };
  const name: Column<Row> = {
    label: GROUPS[by],
    field: 'label',
    render: (row) => nameOf(by, row),
    link: (row) => (row === total || by === 'DOCUMENT' ? row.url : narrowed(behind(by, row, days))),
    ...(by === 'PRODUCT' && { detail: 'title' }),
  };
  const date: Column<Row>[] = by === 'DOCUMENT' ? [{ label: 'Date', field: 'date', kind: 'date' }] : [];
  const charted = by === 'MONTH' ? rows : by === 'DOCUMENT' ? [] : rows.slice(0, CHARTED);
  const group = GROUPS[by].toLowerCase();
  return (
    <>
      <Figures
        figures={[
          { label: 'Revenue', value: formatMoney(report.revenue) },
          { label: 'Cost of sales', value: formatMoney(report.cost) },
          { label: 'Margin', value: formatMoney(report.margin) },
          { label: 'Margin %', value: formatPercent(report.marginPercent) },
        ]}
      />
      {!!report.unpricedUnits && (
        <Notice role="note" color="yellow" icon={<IconAlertTriangle size={18} />}>
          {formatQuantity(report.unpricedUnits)} of the units sold or returned had no price, and count as free.{' '}
          <RecordLink to={narrowed({ by: 'DOCUMENT', sort: '-unpricedUnits' })}>Find their shipments</RecordLink>
        </Notice>
      )}
      <ChartPanel
        label="Revenue and margin"
        about={charted.length < rows.length ? `The ${CHARTED} with the highest margin` : undefined}
        bars={charted.map((row) => ({ name: nameOf(by, row), Revenue: row.revenue, Margin: row.margin }))}
        series={['Revenue', 'Margin']}
        format={formatMoney}
      />
      <ReportTable
        label={`Margin by ${group}`}
        about={by === 'DOCUMENT' ? undefined : `Choose a ${group} to see what is behind its figures.`}
        rows={rows}
        columns={[name, ...date, ...AMOUNTS]}
        total={total}
        empty="Nothing was sold on these days"
      />
    </>
  );
}
