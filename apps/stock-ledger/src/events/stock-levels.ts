import { stockLevelsTopic } from '@tallyhouse/contracts';
import { Outbox } from '@tallyhouse/messaging';
import type { StateSource } from '@tallyhouse/write-path';
import { Ledger } from '../posting/ledger';
import { stockLevelOf } from './stock-level';

const PRODUCTS_PER_TURN = 500;

/** Sends products' present levels again, in turns with the postings so that the newest stays last. */
export const stockLevelState: StateSource = {
  topic: stockLevelsTopic,
  async send(resources, after, webhook) {
    const products = resources.directory.products
      .all()
      .map(({ key }) => key)
      .filter((key) => key > after)
      .sort((a, b) => a - b)
      .slice(0, PRODUCTS_PER_TURN);
    await resources.provider(Ledger).inTurn(products, (tx, book) => {
      const levels = products.map((product) => ({ ...stockLevelOf(book, product), webhook }));
      resources.provider(Outbox).publish(tx, levels);
    });
    return { count: products.length, last: products.at(-1) ?? null };
  },
};
