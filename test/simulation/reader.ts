import { decimal } from '../../libs/domain/src';
import type { Client } from '../support/client';
import { Random } from '../support/random';

const pause = () => new Promise((resolve) => setTimeout(resolve, 2));

/** A moment after all that has been done, and before all that follows. */
export async function moment() {
  await pause();
  const now = new Date().toISOString();
  await pause();
  return now;
}

const TOTALS = 'units value workInProgress total';

interface Reading {
  knownAt: string;
  asOf: string | null;
  figures: any;
}

/**
 * Reads the books now and then while a world works, and later asks for every reading again with `knownAt`. It knows
 * nothing of costing: what Tallyhouse answered then is what it must answer later. Give the world `api`.
 */
export class Reader {
  readonly api: Client;
  readonly readings: Reading[] = [];
  private readonly random: Random;
  private readonly products: string[] = [];
  private readonly places: string[] = [];
  private readonly dates: string[] = [];

  constructor(
    private readonly client: Client,
    seed: number,
    every: number,
  ) {
    this.random = new Random(seed);
    let writes = 0;
    this.api = Object.create(client);
    this.api.attempt = async (mutation: string, input: any) => {
      const result = await client.attempt(mutation, input);
      for (const each of [input].flat()) {
        if (mutation.startsWith('productCreate')) this.products.push(each.productId);
        if (mutation.startsWith('facilityCreate')) this.places.push(each.name);
        if (each.date) this.dates.push(each.date);
      }
      if (++writes % every === 0) await this.read();
      return result;
    };
  }

  private async read() {
    const knownAt = await moment();
    for (const asOf of [null, this.random.pick(this.dates) ?? null])
      this.readings.push({ knownAt, asOf, figures: await this.figures(asOf, null) });
  }

  private async figures(asOf: string | null, knownAt: string | null) {
    const [known, to] = [`knownAt: ${JSON.stringify(knownAt)}`, JSON.stringify(asOf)];
    const when = `asOf: ${to}, ${known}`;
    const products = this.products.map(
      (sku, i) => `p${i}: product(productUrl: "${sku}") {
        valuation(${when}) averageCost(${when}) stockOnHand(${when}) stockPacked(${when}) stockWorkInProgress(${when})
        first: stockOnHand(${when}, facilityUrlList: "${this.places[0]}") }`,
    );
    const { parts, ...rest } = await this.client.read(`{ ${products.join(' ')}
      company: valuation(${when}) { ${TOTALS} }
      parts: valuation(${when}, groupBy: [LOCATION, PRODUCT]) { ${TOTALS} groups { location { name } product { productId } ${TOTALS} } }
      one: valuation(${when}, location: "${this.places[1]}") { ${TOTALS} }
      trial: journalEntryViewConnection(${known}, recordDate: { end: ${to} }) {
        summary(groupBy: "account") { groups { keys } metrics { amount } } } }`);
    const nameOf = ({ location, product }: any) => `${location.name} ${product.productId}`;
    return { ...rest, ...parts, groups: Object.fromEntries(parts.groups.map((each: any) => [nameOf(each), each])) };
  }

  /** Returns the kinds of change that the readings had to see past. */
  async compare() {
    const kinds = new Set<string>();
    for (const { knownAt, asOf, figures } of this.readings) {
      expect({ knownAt, asOf, figures: await this.figures(asOf, knownAt) }).toEqual({ knownAt, asOf, figures });
      const to = `asOf: ${JSON.stringify(asOf)}`;
      const { now, report } = await this.client.read(`{ now: valuation(${to}) { ${TOTALS} }
        report: valuationChanges(${to}, knownAt: "${knownAt}") { before after changes { kind user { name } ${TOTALS} } } }`);
      expect(report).toMatchObject({ before: figures.company.total, after: now.total });
      for (const name of TOTALS.split(' ')) {
        const parts = [figures.company, ...report.changes].map((each) => each[name].toFixed(6));
        expect({ [name]: Number(decimal.sum(parts)) }).toEqual({ [name]: now[name] });
      }
      for (const { kind, user } of report.changes) {
        kinds.add(kind);
        expect(user.name).toBe('admin');
      }
    }
    return [...kinds].sort();
  }
}
