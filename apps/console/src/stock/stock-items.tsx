import type { ReactNode } from 'react';
import {
  type Column,
  List,
  type ListProps,
  PRODUCT_COLUMN,
  PRODUCT_NAME,
  type ResultOf,
  Tag,
  graphql,
  labelOf,
  optionsOf,
  withParams,
} from '../kit';
import { StockPage } from './stock-page';

export const STOCK_ROW = graphql(
  `
    fragment StockRow on Stock {
      type
      lotId
      sellable
      expiryDate
      manufactureDate
      packing
      units
      valuation
      product {
        ...ProductName
      }
      location {
        facilityUrl
        name
      }
      sublocation {
        facilityUrl
        name
        quarantine
      }
      order {
        orderUrl
        orderId
      }
    }
  `,
  [PRODUCT_NAME],
);

type Row = ResultOf<typeof STOCK_ROW>;

export const lotPage = (row: { lotId: string | null; product: { productId: string | null } | null }): string =>
  withParams('/stock/lot', { product: row.product?.productId, lot: row.lotId });

/** Says why stock that is on hand is not available. */
function stateOf({ type, sellable, sublocation }: Row): ReactNode {
  if (type !== 'STOCK_ITEM_ON_HAND' || sellable) return labelOf(type ?? '');
  return sublocation?.quarantine ? <Tag tone="warning">In quarantine</Tag> : <Tag tone="bad">Expired</Tag>;
}

export const STOCK_COLUMNS: Column<Row>[] = [
  PRODUCT_COLUMN,
  { label: 'Location', field: 'location.name' },
  {
    label: 'Bin',
    field: 'sublocation.name',
    render: (row) => row.type !== 'STOCK_ITEM_IN_TRANSIT' && row.sublocation?.name,
    optional: true,
  },
  { label: 'Lot', field: 'lotId', link: lotPage, optional: true },
  { label: 'Expires', field: 'expiryDate', kind: 'date', sort: true, optional: true },
  { label: 'Packing', field: 'packing', optional: true },
  { label: 'State', field: 'type', kind: 'option', render: stateOf },
  { label: 'Order', field: 'order.orderId', link: 'order.orderUrl', optional: true },
  { label: 'Units', field: 'units', kind: 'quantity', sort: true, corner: true },
  { label: 'Value', field: 'valuation', kind: 'money', cost: true, sort: true },
];

export const PHYSICAL = ['STOCK_ITEM_ON_HAND', 'STOCK_ITEM_PACKED', 'STOCK_ITEM_IN_TRANSIT', 'STOCK_ITEM_WIP'];

interface StockItemsProps extends Omit<ListProps<'stock', Row>, 'collection' | 'row' | 'columns'> {
  /** The labels of columns that would be the same in every row. */
  without?: string[];
}

export function StockItems({ without = [], ...list }: StockItemsProps): ReactNode {
  const columns = STOCK_COLUMNS.filter(({ label }) => !without.includes(label));
  return <List collection="stock" row={STOCK_ROW} columns={columns} {...list} />;
}

export function StockByItem(): ReactNode {
  return (
    <StockPage>
      <StockItems
        label="Stock by location and lot"
        where={{ type: PHYSICAL }}
        empty="Stock shows here once it is received or counted."
        filters={[
          { name: 'product', label: 'Product', pick: 'product' },
          { name: 'location', label: 'Location', pick: 'location' },
          { name: 'sublocation', label: 'Bin', pick: 'sublocation' },
          { name: 'asOf', label: 'As of', day: true },
          { name: 'lotIdSearch', label: 'Lot', rare: true },
          { name: 'type', label: 'State', options: optionsOf('Stock.type'), blank: 'All that is held', rare: true },
          { name: 'sellable', label: 'Fit to sell', rare: true },
          { name: 'expiryDate', label: 'Expires', rare: true },
        ]}
      />
    </StockPage>
  );
}
