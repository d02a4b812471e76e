import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  DocumentLines,
  ITEM_COLUMNS,
  PRODUCT_COLUMN,
  type PRODUCT_NAME,
  type ResultOf,
  Tag,
  amountOf,
  formatQuantity,
  graphql,
  nodesOf,
  useRead,
} from '../kit';

const AVAILABLE = graphql(`
  query ComponentsAvailable($products: [String], $location: String) {
    productViewConnection(productUrl: $products, first: 1000) {
      edges {
        node {
          productUrl
          stockAvailable(facilityUrlList: [$location])
        }
      }
    }
  }
`);

interface Need {
  product: ResultOf<typeof PRODUCT_NAME> | null;
  units: number | string | null;
  sublocation?: { name: string | null } | null;
  lotId?: string | null;
  expiryDate?: string | null;
  packing?: string | null;
}

/** Components beside what their location has free, so that a shortage shows before the build is started. */
export function Availability({ needs, location }: { needs: Need[]; location: string | null | undefined }): ReactNode {
  const products = needs.map(({ product }) => product?.productUrl ?? '');
  const { data } = useRead(AVAILABLE, location && needs.length ? { products, location } : null);
  const free = new Map(nodesOf(data?.productViewConnection).map((each) => [each.productUrl, each.stockAvailable]));
  const rows = needs.map((need) => ({ ...need, available: free.get(need.product?.productUrl ?? '') }));
  function verdict({ product, available }: (typeof rows)[number]): ReactNode {
    if (available == null) return null;
    const alike = needs.filter((need) => need.product?.productUrl === product?.productUrl);
    const short = decimal.subtract(
      decimal.sum(alike.map(({ units }) => amountOf(units))),
      amountOf(Math.max(available, 0)),
    );
    return decimal.compare(short, '0') > 0 ? (
      <Tag tone="warning">{formatQuantity(short)} short</Tag>
    ) : (
      <Tag tone="good">Enough</Tag>
    );
  }
  return (
    <DocumentLines
      title="Components"
      path="components"
      rows={rows}
      columns={[
        PRODUCT_COLUMN,
        ...ITEM_COLUMNS,
        { label: 'Stock', render: verdict, corner: true, optional: true },
        { label: 'Available', field: 'available', kind: 'quantity', optional: true },
        { label: 'Units needed', field: 'units', kind: 'quantity' },
      ]}
    />
  );
}
