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
} from '../kit';
import { availableOf, explain, useLevels } from '../stock/available';

interface Need {
  product: ResultOf<typeof PRODUCT_NAME> | null;
  units: number | string | null;
  sublocation?: { name: string | null } | null;
  lotId?: string | null;
  expiryDate?: string | null;
  packing?: string | null;
}

/** What a disassembly will put into stock. */
export function Recovered({ items }: { items: Need[] }): ReactNode {
  return (
    <DocumentLines
      title="Components that come out"
      path="components"
      rows={items}
      columns={[PRODUCT_COLUMN, ...ITEM_COLUMNS, { label: 'Units', field: 'units', kind: 'quantity' }]}
    />
  );
}

/** Components beside what their location has free, so that a shortage shows before the build is started. */
export function Availability({ needs, location }: { needs: Need[]; location: string | null | undefined }): ReactNode {
  const levels = useLevels(
    needs.map(({ product }) => product?.productId ?? ''),
    location,
  );
  const rows = needs.map((need) => {
    const level = levels.get(need.product?.productId ?? '');
    return { ...need, available: level && availableOf(level), why: level && explain(level) };
  });
  function verdict({ product, available }: (typeof rows)[number]): ReactNode {
    if (available == null) return null;
    const alike = needs.filter((need) => need.product?.productUrl === product?.productUrl);
    const short = decimal.subtract(decimal.sum(alike.map(({ units }) => amountOf(units))), available);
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
        { label: 'At this location', field: 'why', wide: true, optional: true },
        { label: 'Available', field: 'available', kind: 'quantity', optional: true },
        { label: 'Units needed', field: 'units', kind: 'quantity' },
      ]}
    />
  );
}
