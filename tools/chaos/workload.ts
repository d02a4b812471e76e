import type { Random } from '../../test/support/random';

export const LOCATIONS = ['North', 'South'] as const;
export const SKUS = Array.from({ length: 30 }, (_, i) => `CHAOS-${i + 1}`);
export const KINDS = ['shipment', 'variance', 'build', 'return'] as const;

/** A change to the units on hand of one product at one location. */
export interface Move {
  sku: string;
  location: string;
  units: number;
}

export interface Write {
  mutation: string;
  input: { idempotencyKey: string } & Record<string, unknown>;
  /** The status that it gives to each document in its answer, by kind. */
  statuses: Partial<Record<(typeof KINDS)[number], string>>;
  /** All entries of the story that count, once this write has succeeded. */
  moves: Move[];
}

/** Writes that follow each other. A refusal ends them. */
export type Story = Write[];

/** Stories come in spells of this many. Every other spell has only work that replicas can do side by side. */
const SPELL = 150;
const SHIPPED = { shipment: 'SHIPMENT_SHIPPED' };
const DELIVERED = { shipment: 'SHIPMENT_DELIVERED' };
const COMMITTED = { variance: 'PHSCL_INV_COMMITTED' };

const secondsAgo = (seconds: number): string => new Date(Date.now() - seconds * 1000).toISOString();

/** More is asked for than comes in, so that stock keeps running out and clients compete for the last units. */
export function* planStories(random: Random): Generator<Story, never> {
  for (let n = 1; ; n++) {
    const writer = new StoryWriter(random, `C${n}`);
    yield Math.floor(n / SPELL) % 2 && random.int(1, 100) <= 25 ? writer.unusual() : writer.everyday();
  }
}

class StoryWriter {
  private readonly location: string;
  private readonly other: string;
  private readonly lines: { product: string; quantity: number }[];
  private written = 0;

  constructor(
    private readonly random: Random,
    private readonly id: string,
  ) {
    [this.location, this.other] = random.shuffled(LOCATIONS) as [string, string];
    this.lines = random
      .shuffled(SKUS)
      .slice(0, random.int(1, 3))
      .map((product) => ({ product, quantity: random.int(1, 9) }));
  }

  everyday(): Story {
    const { id, location, other, lines } = this;
    const sale = { shipmentId: id, type: 'SALES_SHIPMENT', origin: location, lines };
    const roll = this.random.int(1, 100);
    if (roll <= 40) return [this.receipt()];
    if (roll <= 77) return [this.sale({})];
    if (roll <= 86)
      return [
        this.write('shipmentCreate', sale, { shipment: 'SHIPMENT_INPUT' }, []),
        this.write('shipmentShip', { id }, SHIPPED, this.moves(-1)),
      ];
    if (roll <= 93) {
      const transfer = { ...sale, type: 'TRANSFER', destination: other, advanceTo: 'SHIPMENT_DELIVERED' };
      return [this.write('shipmentCreate', transfer, DELIVERED, [...this.moves(-1), ...this.moves(1, other)])];
    }
    const losses = lines.map(({ product, quantity }) => ({ product, quantity: -quantity }));
    const change = { type: 'FACILITY', facility: location, lines: losses, commit: true };
    return [this.write('varianceCreate', change, COMMITTED, this.moves(-1))];
  }

  unusual(): Story {
    const { id, random } = this;
    const roll = random.int(1, 100);
    if (roll <= 25) return [this.receipt({ date: secondsAgo(random.int(1, 120)) })];
    if (roll <= 45) return [this.sale(), this.write('shipmentCancel', { id }, { shipment: 'SHIPMENT_CANCELLED' }, [])];
    if (roll <= 65) return [this.build()];
    return roll <= 85 ? this.customerReturn() : this.countAndLateSale();
  }

  /** What one build makes, others consume, so a backdated receipt is recosted through several. */
  private build(): Write {
    const { id, location, lines } = this;
    const product = this.random.pick(SKUS.filter((sku) => !lines.some((line) => line.product === sku)));
    const input = { buildId: id, product, quantity: 5, location, components: lines, advanceTo: 'PRUN_COMPLETED' };
    const moves = [...this.moves(-1), { sku: product, location, units: 5 }];
    return this.write('buildCreate', input, { build: 'PRUN_COMPLETED' }, moves);
  }

  private customerReturn(): Story {
    const { id, location, lines } = this;
    const draft = { return: 'RETURN_CREATED' };
    return [
      this.sale(),
      this.write('returnCreate', { returnId: id, location, saleShipment: id, lines }, draft, this.moves(-1)),
      this.write('returnReceive', { id }, DELIVERED, [...this.moves(-1), ...this.moves(1)]),
    ];
  }

  /** On a product of its own, so that the count's difference is known. The late sale explains a part of it. */
  private countAndLateSale(): Story {
    const { id: sku, location } = this;
    const moves = (...all: number[]): Move[] => all.map((units) => ({ sku, location, units }));
    const [received, sold] = [secondsAgo(120), secondsAgo(60)];
    const count = { type: 'FACILITY_COUNT', facility: location, lines: [{ product: sku, count: 12 }], commit: true };
    return [
      this.write('productCreate', { productId: sku }, {}, []),
      {
        ...this.receipt({ date: received, lines: [{ product: sku, quantity: 20, unitPrice: 3 }] }),
        moves: moves(20),
      },
      this.write('varianceCreate', count, COMMITTED, moves(20, -8)),
      { ...this.sale({ date: sold, lines: [{ product: sku, quantity: 5 }] }), moves: moves(20, -5, -3) },
    ];
  }

  private receipt(more: object = {}): Write {
    const lines = this.lines.map((line) => ({ ...line, unitPrice: (this.random.int(100, 9999) / 100).toFixed(2) }));
    const purchase = { type: 'PURCHASE_SHIPMENT', destination: this.location, advanceTo: 'SHIPMENT_DELIVERED', lines };
    return this.write('shipmentCreate', { ...purchase, ...more }, DELIVERED, this.moves(1));
  }

  private sale(more: object = { shipmentId: this.id }): Write {
    const sale = { type: 'SALES_SHIPMENT', origin: this.location, advanceTo: 'SHIPMENT_SHIPPED', lines: this.lines };
    return this.write('shipmentCreate', { ...sale, ...more }, SHIPPED, this.moves(-1));
  }

  private moves(sign: number, location = this.location): Move[] {
    return this.lines.map(({ product, quantity }) => ({ sku: product, location, units: sign * quantity }));
  }

  private write(mutation: string, input: object, statuses: Write['statuses'], moves: Move[]): Write {
    return { mutation, input: { ...input, idempotencyKey: `${this.id}-${++this.written}` }, statuses, moves };
  }
}
