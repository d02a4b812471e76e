import { Controller, Inject } from '@nestjs/common';
import { stockChangesTopic } from '@tallyhouse/contracts';
import { Consumes } from '@tallyhouse/messaging';
import { History } from './history';

@Controller()
export class HistoryController {
  constructor(@Inject(History) private readonly history: History) {}

  /** It returns at once, because in one process the ledger's verdicts wait for it. */
  @Consumes(stockChangesTopic)
  changed(): void {
    this.history.follow();
  }
}
