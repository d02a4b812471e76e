import type { ReactNode } from 'react';
import {
  type Column,
  List,
  type ListFilter,
  PRODUCT_COLUMN,
  PRODUCT_NAME,
  type ResultOf,
  Tag,
  graphql,
  labelOf,
  optionsOf,
} from '../kit';
import { lotPage } from './stock-items';
import { StockPage } from './stock-page';

export const ENTRY = graphql(
  `
    fragment Entry on StockHistory {
      recordDate
      documentUrl
      transactionDescription(formatter: "none")
      stockType
      lotId
      expiryDate
      manufactureDate
      units
      warning
      product {
        ...ProductName
      }
      sublocation {
        name
      }
      party {
        partyUrl
        name
      }
    }
  `,
  [PRODUCT_NAME],
);

const ROW = graphql(
  `
    fragment EntryWithBalance on StockHistory {
      ...Entry
      runningTotalQuantity
      averageCostPerUnit
      valuationChange
      location {
        name
      }
    }
  `,
  [ENTRY],
);

const STOCK_TYPES = optionsOf('StockHistory.stockType');
/** Such stock is in a hidden bin, whose name only repeats its location and state. */
const IN_TRANSIT = '1';
const WARNINGS = optionsOf('StockHistory.warning');
export const ANY_WARNING = WARNINGS.map(({ value }) => value).join(',');

const COLUMNS: Column<ResultOf<typeof ROW>>[] = [
  {
    label: 'Entry',
    field: 'transactionDescription',
    link: 'documentUrl',
    detail: ({ party, warning }) => (warning ? <Tag tone="warning">{labelOf(warning)}</Tag> : party?.name),
  },
  { label: 'Date', field: 'recordDate', kind: 'date' },
  PRODUCT_COLUMN,
  {
    label: 'Place',
    field: 'sublocation.name',
    render: (row) => (row.stockType === IN_TRANSIT ? row.location : row.sublocation)?.name,
  },
  { label: 'Lot', field: 'lotId', link: lotPage, optional: true },
  {
    label: 'State',
    field: 'stockType',
    render: (row) => STOCK_TYPES.find(({ value }) => value === row.stockType)?.label,
  },
  { label: 'Units', field: 'units', kind: 'change', corner: true },
  { label: 'Balance', field: 'runningTotalQuantity', kind: 'quantity' },
  { label: 'Average cost', field: 'averageCostPerUnit', kind: 'unitMoney', cost: true },
  { label: 'Value change', field: 'valuationChange', minor: true, kind: 'money', cost: true },
  // Only for exports: the table shows it under the entry.
  { label: 'Warning', field: 'warning', render: () => null, optional: true },
];

const FILTERS = [
  { name: 'location', label: 'Location', pick: 'location' },
  { name: 'transactionType', label: 'Type', options: optionsOf('StockHistory.transactionType') },
  { name: 'recordDate', label: 'Date' },
  { name: 'lotId', label: 'Lot' },
] satisfies ListFilter<'location' | 'transactionType' | 'recordDate' | 'lotId'>[];

/** One product's entries, newest first. */
export function StockCard({ product }: { product: string }): ReactNode {
  return (
    <List
      part="card"
      label="Stock card"
      collection="stockHistory"
      row={ROW}
      where={{ productUrl: product }}
      backwards
      filters={FILTERS}
      columns={COLUMNS.filter((column) => column !== PRODUCT_COLUMN)}
      empty="Every movement of this product shows here."
    />
  );
}

export function StockHistory(): ReactNode {
  return (
    <StockPage>
      <List
        label="Stock history"
        collection="stockHistory"
        row={ROW}
        backwards
        filters={[
          { name: 'productUrl', label: 'Product', pick: 'product' },
          ...FILTERS,
          { name: 'warning', label: 'Warning', options: [{ value: ANY_WARNING, label: 'Any warning' }, ...WARNINGS] },
        ]}
        columns={COLUMNS.filter(({ field }) => field !== 'averageCostPerUnit')}
        empty="Every movement of stock shows here."
      />
    </StockPage>
  );
}
