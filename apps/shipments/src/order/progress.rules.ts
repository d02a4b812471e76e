import type { OrderProgress, OrderRecord } from '@tallyhouse/contracts';
import { type Decimal, decimal, distinct, entryOf } from '@tallyhouse/domain';
import { lineUnits, productsOf, unitsByProduct } from '@tallyhouse/lines';
import type { Shipment } from '../shipment/shipment.entity';
import { fillsOrder, isDraft } from '../shipment/shipment.kinds';

/** As much of a shipment as says how far it has filled its order. */
export type Fulfilment = Pick<Shipment, 'seq' | 'id' | 'orderId' | 'type' | 'status' | 'lines' | 'receipts'>;

type Progress = Omit<OrderProgress, 'order'>;

export const DISCREPANCY_KINDS = { OVER: 'Over', SHORT: 'Short', NOT_ORDERED: 'Not ordered' } as const;

export interface Discrepancy {
  product: number;
  kind: keyof typeof DISCREPANCY_KINDS;
  expectedUnits: Decimal;
  actualUnits: Decimal;
}

type Item = { product: number; units: Decimal };

const listed = ({ lines }: Fulfilment): Item[] =>
  lines.map((line) => ({ product: line.product, units: lineUnits(line) }));
const arrived = ({ receipts }: Fulfilment): Item[] => receipts.flatMap(({ items }) => items);
const counts = (shipment: Fulfilment): boolean =>
  fillsOrder(shipment) && shipment.status !== 'SHIPMENT_CANCELLED' && !isDraft(shipment);

/** `packed` is what is packed now, so no unit is both packed and shipped. */
export function progressOf(all: readonly Fulfilment[]): Progress[] {
  const progress = new Map<number, Progress>();
  const add = (stage: 'packed' | 'shipped' | 'received', items: Item[]): void => {
    for (const { product, units } of items) {
      const entry = entryOf(progress, product, () => ({ product, packed: '0', shipped: '0', received: '0' }));
      entry[stage] = decimal.add(entry[stage], units);
    }
  };
  for (const shipment of all.filter(counts)) {
    add(
      shipment.type === 'PURCHASE_SHIPMENT' ? 'received' : shipment.status === 'SHIPMENT_PACKED' ? 'packed' : 'shipped',
      listed(shipment),
    );
    add('received', arrived(shipment));
  }
  return [...progress.values()];
}

/**
 * Holds a shipment, together with its order's earlier ones, against that order, so the one that completes the order
 * shows nothing. A transfer with no order is held against what it sent.
 */
export function discrepanciesOf(
  shipment: Fulfilment,
  order: OrderRecord | null,
  siblings: readonly Fulfilment[],
): Discrepancy[] {
  if (!fillsOrder(shipment) || shipment.status === 'SHIPMENT_CANCELLED') return [];
  const expected = order ? unitsByProduct(order.lines) : unitsByProduct(shipment.lines);
  const earlier = siblings.filter((other) => other.seq < shipment.seq && counts(other));
  const actual = sumItems([...earlier, shipment].flatMap(delivered));
  const own = new Set(productsOf(shipment.lines));
  return distinct([...expected.keys(), ...own]).flatMap((product): Discrepancy[] => {
    const [expectedUnits, actualUnits] = [expected.get(product) ?? '0', actual.get(product) ?? '0'];
    const sign = decimal.compare(actualUnits, expectedUnits);
    if (sign === 0 || (sign > 0 && !own.has(product))) return [];
    return [
      {
        product,
        kind: sign < 0 ? 'SHORT' : expected.has(product) ? 'OVER' : 'NOT_ORDERED',
        expectedUnits,
        actualUnits,
      },
    ];
  });
}

/** A closed transfer counts with what arrived. */
const delivered = (shipment: Fulfilment): Item[] =>
  shipment.type === 'TRANSFER' && shipment.status === 'SHIPMENT_DELIVERED' ? arrived(shipment) : listed(shipment);

const sumItems = (items: Item[]): Map<number, Decimal> =>
  unitsByProduct(items.map(({ product, units }) => ({ product, quantity: units, packing: '' })));
