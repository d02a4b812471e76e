import type { ReactNode } from 'react';
import {
  type Column,
  Figures,
  Loaded,
  RecordLink,
  type ResultOf,
  Tag,
  formatMoney,
  formatQuantity,
  graphql,
  useAddress,
  useRead,
  useSession,
  withParams,
} from '../kit';
import { ChartPanel } from './chart-panel';
import { productColumn } from './product-column';
import { ReportPage } from './report-page';
import { ReportTable } from './report-table';
import { Filter, StockFilters, listOf, spelled, useNarrowed, usePeriod } from './scope';

const SLOW_STOCK = graphql(`
  query SlowStock($days: dateRangeInput, $location: [String], $category: [String], $costs: Boolean!) {
    slowStockReport(dateRange: $days, location: $location, category: $category) {
      products
      idleProducts
      value @include(if: $costs)
      idleValue @include(if: $costs)
      classes {
        abcClass
        products
        revenue
        value @include(if: $costs)
      }
      rows {
        productId
        title
        abcClass
        idle
        units
        unitsSold
        unitsConsumed
        revenue
        lastSale
        lastConsumed
        daysOfCover
        turnover
        value @include(if: $costs)
      }
    }
  }
`);

type Report = NonNullable<ResultOf<typeof SLOW_STOCK>['slowStockReport']>;
type Row = NonNullable<Report['rows']>[number];

const SHOWN = [
  { value: 'idle', label: 'Not moving' },
  ...['A', 'B', 'C'].map((value) => ({ value, label: `Class ${value}` })),
];

export function SlowStock(): ReactNode {
  const { get } = useAddress();
  const [days, period] = usePeriod('Last 90 days');
  const query = useRead(SLOW_STOCK, {
    days,
    location: listOf(get('location')),
    category: listOf(get('category')),
    costs: useSession().seesCosts,
  });
  const entries = { location: get('location'), recordDate: spelled(days) };
  return (
    <ReportPage
      about="What is not selling? How fast each product goes out, and what is tied up in it."
      filters={
        <>
          {period}
          <StockFilters />
        </>
      }
    >
      <Loaded query={query}>
        {({ slowStockReport }) => slowStockReport && <Pace report={slowStockReport} entries={entries} />}
      </Loaded>
    </ReportPage>
  );
}

/** `entries` are the filters of the stock history that match the report's. */
function Pace({ report, entries }: { report: Report; entries: Record<string, string> }): ReactNode {
  const { seesCosts } = useSession();
  const show = useAddress().get('show');
  const idle = useNarrowed()({ show: 'idle' });
  const moved = (label: string, field: 'unitsSold' | 'unitsConsumed', transactionType: string): Column<Row> => ({
    label,
    field,
    kind: 'quantity',
    minor: true,
    render: (row) => (
      <RecordLink
        to={
          row[field] ? withParams('/stock/history', { ...entries, productUrl: row.productId, transactionType }) : null
        }
      >
        {formatQuantity(row[field])}
      </RecordLink>
    ),
  });
  const rows = report.rows ?? [];
  const columns: Column<Row>[] = [
    productColumn(({ productId }) => `/products/${encodeURIComponent(productId ?? '')}`),
    { label: 'Class', field: 'abcClass' },
    { label: 'Last sale', field: 'lastSale', kind: 'date' },
    { label: 'Last used', field: 'lastConsumed', kind: 'date', optional: true },
    moved('Sold', 'unitsSold', '1000'),
    ...(rows.some(({ unitsConsumed }) => unitsConsumed) ? [moved('Used in builds', 'unitsConsumed', '1005')] : []),
    { label: 'Units held', field: 'units', kind: 'quantity' },
    {
      label: 'Days of cover',
      field: 'daysOfCover',
      kind: 'quantity',
      corner: true,
      render: ({ idle: isIdle, daysOfCover }) =>
        isIdle ? <Tag tone="warning">Not moving</Tag> : formatQuantity(daysOfCover && Math.round(daysOfCover)),
    },
    { label: 'Turns a year', field: 'turnover', kind: 'quantity', render: ({ turnover }) => turnover?.toFixed(1) },
    { label: 'Value', field: 'value', kind: 'money', cost: true },
  ];
  return (
    <>
      <Figures
        figures={[
          { label: 'Products', value: formatQuantity(report.products) },
          { label: 'Not moving', value: formatQuantity(report.idleProducts), to: idle },
          { label: 'Stock value', value: formatMoney(report.value), cost: true },
          { label: 'Tied up in those not moving', value: formatMoney(report.idleValue), to: idle, cost: true },
        ]}
      />
      <ChartPanel
        label="By ABC class"
        about="Class A makes the first 80% of revenue, B the next 15%, and C the rest."
        bars={(rows.length ? (report.classes ?? []) : []).map(({ abcClass, products, revenue, value }) => ({
          name: `${abcClass} (${formatQuantity(products)})`,
          Revenue: revenue,
          'Stock value': value,
        }))}
        series={seesCosts ? ['Revenue', 'Stock value'] : ['Revenue']}
        format={formatMoney}
      />
      <ReportTable
        label="Slow stock"
        about="The slowest come first. Use in builds counts as going out."
        rows={rows.filter((row) => !show || (show === 'idle' ? row.idle : row.abcClass === show))}
        columns={columns}
        empty="No such products"
      >
        <Filter name="show" label="Show" options={SHOWN} />
      </ReportTable>
    </>
  );
}
