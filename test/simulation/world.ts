import type { Client } from '../support/client';
import { changeMethod, revalue } from './actions/costs';
import { billLate, buy, sendBack } from './actions/purchases';
import { order, pack, sell, takeBack } from './actions/sales';
import { advance, build, cancel, count, move, send, vary } from './actions/stock';
import { compare } from './compare';
import { METHODS, Twin, millionths } from './twin';

const rarely = (twin: Twin) => twin.random.pick([changeMethod, billLate, billLate, sendBack, sendBack])(twin);

/** An action that is listed twice happens twice as often. */
const ACTIONS = [
  buy,
  buy,
  buy,
  sell,
  sell,
  pack,
  advance,
  advance,
  advance,
  send,
  move,
  takeBack,
  vary,
  count,
  build,
  order,
  cancel,
  revalue,
  rarely,
];

/** Does random things to its own products and locations, through the API and to the model alike. */
export class World {
  private readonly twin: Twin;

  constructor(api: Client, seed: number) {
    this.twin = new Twin(api, seed);
  }

  get tally() {
    return this.twin.tally;
  }

  async run(steps: number) {
    const { twin } = this;
    await this.setUp();
    for (let step = 1; step <= steps; step++) {
      await twin.random.pick(ACTIONS)(twin);
      if (step % 125 === 0 || step === steps) await compare(twin);
    }
  }

  private async setUp() {
    const { api, model, random, products, places } = this.twin;
    const inputs = products.map((productId, i) => {
      const costMethod = METHODS[i] ?? random.pick(METHODS);
      model.openings.set(productId, { method: costMethod, standard: millionths(2345) });
      return { productId, costMethod, standardCost: 23.45 };
    });
    await api.attempt('productCreateMany', inputs);
    await api.attempt(
      'facilityCreateMany',
      places.map((name) => ({ name, allowNegativeStock: name === model.mayGoNegative })),
    );
  }
}
