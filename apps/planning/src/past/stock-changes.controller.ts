import { Controller, Inject } from '@nestjs/common';
import { stockChangesTopic } from '@tallyhouse/contracts';
import { Consumes } from '@tallyhouse/messaging';
import { PastKeeper } from './past-keeper';

@Controller()
export class StockChangesController {
  constructor(@Inject(PastKeeper) private readonly keeper: PastKeeper) {}

  /** It returns at once, because in one process the ledger's verdicts wait for it. */
  @Consumes(stockChangesTopic)
  changed(): void {
    this.keeper.follow();
  }
}
