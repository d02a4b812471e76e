import type { Random } from '../../test/support/random';

export const LOCATIONS = ['North', 'South'] as const;
export const SKUS = Array.from({ length: 30 }, (_, i) => `CHAOS-${i + 1}`);

/** A change to the units on hand of one product at one location. */
export interface Move {
  sku: string;
  location: string;
  units: number;
}

export interface Write {
  mutation: string;
  input: { idempotencyKey: string } & Record<string, unknown>;
  /** The document's status and all its entries that count, once this write has succeeded. */
  status: string;
  moves: Move[];
}

/** The writes of one document, in order. A refusal ends it. */
export interface Story {
  kind: 'shipment' | 'variance';
  writes: Write[];
}

/** More is asked for than comes in, so that stock keeps running out and clients compete for the last units. */
export function* planStories(random: Random): Generator<Story, never> {
  for (let n = 1; ; n++) yield story(random, `C${n}`);
}

function story(random: Random, id: string): Story {
  const [location, other] = random.shuffled(LOCATIONS) as [string, string];
  const lines = random
    .shuffled(SKUS)
    .slice(0, random.int(1, 3))
    .map((product) => ({ product, quantity: random.int(1, 9) }));
  const moves = (at: string, sign: number): Move[] =>
    lines.map(({ product, quantity }) => ({ sku: product, location: at, units: sign * quantity }));
  const write = (mutation: string, input: object, status: string, after: Move[]): Write => ({
    mutation,
    input: { ...input, idempotencyKey: `${id}-${mutation}` },
    status,
    moves: after,
  });
  const shipment = (...writes: Write[]): Story => ({ kind: 'shipment', writes });
  const sale = { shipmentId: id, type: 'SALES_SHIPMENT', origin: location, lines };
  const sell = write(
    'shipmentCreate',
    { ...sale, advanceTo: 'SHIPMENT_SHIPPED' },
    'SHIPMENT_SHIPPED',
    moves(location, -1),
  );

  const roll = random.int(1, 100);
  if (roll <= 40) {
    const priced = lines.map((line) => ({ ...line, unitPrice: (random.int(100, 9999) / 100).toFixed(2) }));
    const purchase = {
      shipmentId: id,
      type: 'PURCHASE_SHIPMENT',
      destination: location,
      lines: priced,
      advanceTo: 'SHIPMENT_DELIVERED',
    };
    return shipment(write('shipmentCreate', purchase, 'SHIPMENT_DELIVERED', moves(location, 1)));
  }
  if (roll <= 75) return shipment(sell);
  if (roll <= 83)
    return shipment(
      write('shipmentCreate', sale, 'SHIPMENT_INPUT', []),
      write('shipmentShip', { id }, 'SHIPMENT_SHIPPED', moves(location, -1)),
    );
  if (roll <= 86) return shipment(sell, write('shipmentCancel', { id }, 'SHIPMENT_CANCELLED', []));
  if (roll <= 93) {
    const transfer = { ...sale, type: 'TRANSFER', destination: other, advanceTo: 'SHIPMENT_DELIVERED' };
    return shipment(
      write('shipmentCreate', transfer, 'SHIPMENT_DELIVERED', [...moves(location, -1), ...moves(other, 1)]),
    );
  }
  const losses = lines.map(({ product, quantity }) => ({ product, quantity: -quantity }));
  const change = { type: 'FACILITY', facility: location, lines: losses, commit: true };
  return { kind: 'variance', writes: [write('varianceCreate', change, 'PHSCL_INV_COMMITTED', moves(location, -1))] };
}
