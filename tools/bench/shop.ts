import { Pool } from 'undici';
import type { Instance } from '../../test/support/instance';
import { Random } from '../../test/support/random';

const PRODUCTS = 5000;
const RESULT =
  '__typename ... on MutationSuccess { objects { typename id url } } ... on MutationFailure { reason code }';
const MINUTE = 60_000;

interface Line {
  product: string;
  quantity: number;
  unitPrice: number;
}

interface Result {
  __typename: string;
  reason?: string;
}

/** A made-up shop with seeded trade. Its client is lean, since it shares the machine with what it measures. */
export class Shop {
  readonly random = new Random(2026);
  readonly skus = Array.from({ length: PRODUCTS }, (_, i) => `SKU-${i}`);
  entries = 0;
  /** The date of the trade so far. It stays in the past, behind the sales that are made undated. */
  clock = Date.UTC(2020, 0, 1);
  /** The date of its first trade. */
  opened = 0;
  private readonly pool: Pool;

  constructor(
    readonly instance: Instance,
    connections = 64,
  ) {
    this.pool = new Pool(instance.url, { connections });
  }

  async open(): Promise<this> {
    await this.write('facilityCreate', 'FacilityCreateInput', [{ name: 'Main' }]);
    await this.addProducts(this.skus);
    return this;
  }

  async addProducts(skus: string[], more: object = {}): Promise<void> {
    for (let i = 0; i < skus.length; i += 1000) {
      await this.write(
        'productCreate',
        'ProductCreateInput',
        skus
          .slice(i, i + 1000)
          .map((productId, n) => ({ productId, title: `Item ${productId}`, category: `Aisle ${n % 20}`, ...more })),
      );
    }
  }

  async read<Data>(query: string, variables?: object): Promise<Data> {
    const headers = { 'content-type': 'application/json', authorization: `ApiKey ${this.instance.key}` };
    const response = await this.pool.request({
      method: 'POST',
      path: '/graphql',
      headers,
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = (await response.body.json()) as { data: Data; errors?: { message: string }[] };
    if (errors) throw new Error(errors[0]?.message);
    return data;
  }

  async write(mutation: string, type: string, input: object | object[]): Promise<void> {
    const query = Array.isArray(input)
      ? `mutation ($input: [${type}!]!) { result: ${mutation}Many(inputs: $input) { ${RESULT} } }`
      : `mutation ($input: ${type}!) { result: ${mutation}(input: $input) { ${RESULT} } }`;
    const { result } = await this.read<{ result: Result | Result[] }>(query, { input });
    const failed = [result].flat().find(({ __typename }) => __typename !== 'MutationSuccess');
    if (failed) throw new Error(`${mutation}: ${failed.reason ?? failed.__typename}`);
  }

  purchase(lines: Line[], date?: number): object {
    this.entries += lines.length;
    return {
      type: 'PURCHASE_SHIPMENT',
      destination: 'Main',
      advanceTo: 'SHIPMENT_DELIVERED',
      lines,
      date: date && new Date(date).toISOString(),
    };
  }

  sale(lines: Line[], date?: number): object {
    this.entries += lines.length;
    return {
      type: 'SALES_SHIPMENT',
      origin: 'Main',
      advanceTo: 'SHIPMENT_SHIPPED',
      lines,
      date: date && new Date(date).toISOString(),
    };
  }

  ship(input: object | object[]): Promise<void> {
    return this.write('shipmentCreate', 'ShipmentCreateInput', input);
  }

  /** One request, shaped like a shop's day: a receipt that covers the demand, then invoices of 20 lines on average. */
  trade(invoices: number): Promise<void> {
    const { random } = this;
    const demand = new Map<string, Line>();
    const opened = (this.clock += MINUTE);
    this.opened ||= opened;
    const sales = Array.from({ length: invoices }, () => {
      const lines = Array.from({ length: random.int(1, 39) }, () => {
        // Squaring makes some products far more popular than others.
        const product = this.skus[Math.floor((random.int(0, 9999) / 10_000) ** 2 * PRODUCTS)] as string;
        const line = { product, quantity: random.int(1, 24), unitPrice: random.int(50, 2000) / 100 };
        demand.set(product, { ...line, quantity: (demand.get(product)?.quantity ?? 2) + line.quantity });
        return line;
      });
      return this.sale(lines, (this.clock += MINUTE));
    });
    return this.ship([this.purchase([...demand.values()], opened), ...sales]);
  }
}
