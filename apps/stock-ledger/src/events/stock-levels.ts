import { Inject, Injectable } from '@nestjs/common';
import { Directory } from '@tallyhouse/directory';
import { chunks } from '@tallyhouse/domain';
import { Outbox } from '@tallyhouse/messaging';
import { Ledger } from '../posting/ledger';
import { stockLevelOf } from './stock-level';

const PRODUCTS_PER_TURN = 500;

@Injectable()
export class StockLevels {
  constructor(
    @Inject(Ledger) private readonly ledger: Ledger,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Outbox) private readonly outbox: Outbox,
  ) {}

  /** Sends every product's present level again, in turns with the postings so that the newest stays last. Yields each turn's count. */
  async *republish(): AsyncGenerator<number> {
    const all = this.directory.products.all().map(({ key }) => key);
    for (const products of chunks(all, PRODUCTS_PER_TURN)) {
      await this.ledger.inTurn(products, (tx, book) => {
        this.outbox.publish(
          tx,
          products.map((product) => stockLevelOf(book, product)),
        );
      });
      yield products.length;
    }
  }
}
