import { decimal } from '@tallyhouse/domain';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { DocumentLines, PRODUCT_COLUMN, Tag, formatQuantity, nodesOf } from '../kit';
import { type ShortOf, availableOf, explain, readReservations, shortagesIn, useLevels } from '../stock/available';
import type { Order } from './order';
import { outstandingUnits } from './progress';

const skusOf = (order: Order | undefined): string[] =>
  nodesOf(order?.itemList).map(({ product }) => product?.productId ?? '');

/** What a committed order cannot get at present. Undefined for any other, and until it is known. */
export function useShortages(order: Order | undefined): ShortOf | undefined {
  const location = order?.status === 'ORDER_LOCKED' && order.origin?.location?.facilityUrl;
  return useQuery({
    queryKey: ['shortages', order?.orderUrl, skusOf(order)],
    queryFn: () => readReservations(skusOf(order), location || '', true).then(shortagesIn),
    enabled: !!location,
  }).data;
}

/** The products that an open order is short of, and why. A draft is held against what is available now. */
export function Shortages({ order }: { order: Order }): ReactNode {
  const levels = useLevels(skusOf(order), order.closeDate ? null : order.origin?.location?.facilityUrl);
  const shortOf = useShortages(order);
  const draft = order.status === 'ORDER_CREATED';
  const items = new Map(nodesOf(order.itemList).map((item) => [item.product?.productId ?? '', item]));
  const rows = [...items].flatMap(([sku, item]) => {
    const level = levels.get(sku);
    const outstanding = outstandingUnits(order.type, item);
    const short = draft ? decimal.subtract(outstanding, availableOf(level)) : (shortOf?.(order.orderUrl, sku) ?? '0');
    return level && decimal.compare(short, '0') > 0
      ? [{ product: item.product, outstanding, short, why: explain(level) }]
      : [];
  });
  if (!rows.length) return null;
  return (
    <DocumentLines
      title={draft ? 'Short if committed now' : 'Short'}
      path="shortages"
      rows={rows}
      columns={[
        PRODUCT_COLUMN,
        {
          label: 'Stock',
          render: ({ short }) => <Tag tone="warning">{formatQuantity(short)} short</Tag>,
          corner: true,
        },
        { label: `At ${order.origin?.location?.name}`, field: 'why', wide: true },
        { label: 'Outstanding', field: 'outstanding', kind: 'quantity' },
      ]}
    />
  );
}
