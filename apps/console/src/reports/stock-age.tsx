import type { ReactNode } from 'react';
import {
  type Column,
  Figures,
  Loaded,
  type ResultOf,
  formatMoney,
  formatQuantity,
  graphql,
  useAddress,
  useRead,
  useSession,
} from '../kit';
import { ChartPanel } from './chart-panel';
import { productColumn } from './product-column';
import { ReportPage } from './report-page';
import { ReportTable } from './report-table';
import { Filter, StockFilters, listOf, useNarrowed } from './scope';

const STOCK_AGE = graphql(`
  query StockAge(
    $asOf: Date
    $location: [String]
    $category: [String]
    $product: [String]
    $costs: Boolean!
    $receipts: Boolean!
  ) {
    stockAgeReport(asOf: $asOf, location: $location, category: $category, product: $product) {
      units
      averageAge
      value @include(if: $costs)
      bands {
        fromDays
        toDays
        units
        value @include(if: $costs)
      }
      rows {
        productId
        title
        units
        averageAge
        oldestReceipt
        value @include(if: $costs)
        bands {
          units
          value @include(if: $costs)
        }
        receipts @include(if: $receipts) {
          documentId
          documentUrl
          date
          days
          lotId
          units
          value @include(if: $costs)
          location {
            name
          }
        }
      }
    }
  }
`);

type Report = NonNullable<ResultOf<typeof STOCK_AGE>['stockAgeReport']>;
type Band = NonNullable<Report['bands']>[number];
type Row = NonNullable<Report['rows']>[number];
type Receipt = NonNullable<Row['receipts']>[number];

const OLD_DAYS = 180;

const nameOf = ({ fromDays, toDays }: Band): string =>
  toDays === null ? `Over ${fromDays - 1} days` : `${fromDays}–${toDays} days`;

const RECEIPT_COLUMNS: Column<Receipt>[] = [
  { label: 'Came with', field: 'documentId', link: 'documentUrl' },
  { label: 'Received', field: 'date', kind: 'date' },
  { label: 'Location', field: 'location.name' },
  { label: 'Lot', field: 'lotId', optional: true },
  { label: 'Age in days', field: 'days', kind: 'quantity', corner: true },
  { label: 'Units left', field: 'units', kind: 'quantity' },
  { label: 'Value', field: 'value', kind: 'money', cost: true },
];

export function StockAge(): ReactNode {
  const { get } = useAddress();
  const query = useRead(STOCK_AGE, {
    asOf: get('asOf') || null,
    location: listOf(get('location')),
    category: listOf(get('category')),
    product: listOf(get('product')),
    costs: useSession().seesCosts,
    receipts: !!get('product'),
  });
  const filters = (
    <>
      <Filter name="asOf" label="As of" day />
      <StockFilters />
      <Filter name="product" label="Product" pick="product" />
    </>
  );
  return (
    <ReportPage about="How old is our stock? By the day that it came into the company." filters={filters}>
      <Loaded query={query}>{({ stockAgeReport }) => stockAgeReport && <Ages report={stockAgeReport} />}</Loaded>
    </ReportPage>
  );
}

function Ages({ report }: { report: Report }): ReactNode {
  const { get } = useAddress();
  const narrowed = useNarrowed();
  const { seesCosts } = useSession();
  const [measure, series, format] =
    seesCosts && get('show') !== 'units'
      ? (['value', 'Value', formatMoney] as const)
      : (['units', 'Units', formatQuantity] as const);
  const [bands, rows] = [report.bands ?? [], report.rows ?? []];
  const old = bands.reduce((sum, band) => sum + (band.fromDays > OLD_DAYS ? (band[measure] ?? 0) : 0), 0);
  const total: Row = { ...report, productId: 'Total', title: null, oldestReceipt: null, receipts: null };
  const columns: Column<Row>[] = [
    productColumn((row) => (row === total ? '' : narrowed({ product: row.productId }))),
    { label: 'Oldest receipt', field: 'oldestReceipt', kind: 'date', corner: true },
    ...bands.map((band, i): Column<Row> => ({
      label: nameOf(band),
      field: `bands.${i}.${measure}` as 'bands',
      kind: measure === 'value' ? 'money' : 'quantity',
      minor: true,
    })),
    { label: 'Units', field: 'units', kind: 'quantity' },
    { label: 'Value', field: 'value', kind: 'money', cost: true },
  ];
  return (
    <>
      <Figures
        figures={[
          { label: 'Units', value: formatQuantity(report.units) },
          { label: 'Value', value: formatMoney(report.value), cost: true },
          { label: 'Average age in days', value: formatQuantity(report.averageAge) },
          { label: `${series} over ${OLD_DAYS} days old`, value: format(old) },
        ]}
      />
      <ChartPanel
        label={`${series} by age`}
        bars={(rows.length ? bands : []).map((band) => ({ name: nameOf(band), [series]: band[measure] }))}
        series={[series]}
        format={format}
      />
      {get('product') ? (
        <ReportTable
          label="Receipts still in stock"
          about="Of each lot, the oldest units are taken to leave first. A transfer keeps their age."
          rows={rows.flatMap(({ receipts }) => receipts ?? [])}
          columns={RECEIPT_COLUMNS}
          empty="No stock was held"
        />
      ) : (
        <ReportTable
          label="Stock age"
          about="Choose a product to see the receipts that its stock is from."
          rows={rows}
          columns={columns}
          total={total}
          empty="No stock was held"
        >
          <Filter name="show" label="Show" blank="Value" options={[{ value: 'units', label: 'Units' }]} cost />
        </ReportTable>
      )}
    </>
  );
}
