import { Controller, Inject } from '@nestjs/common';
import { type OrderProgress, orderProgressQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers } from '@tallyhouse/messaging';
import { fulfilmentsByOrder } from './fulfilment.store';
import { progressOf } from './progress.rules';

@Controller()
export class ProgressController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(orderProgressQuestion)
  async progress({ orders }: { orders: string[] }): Promise<OrderProgress[]> {
    const found = await fulfilmentsByOrder(this.database, orders);
    return [...found].flatMap(([order, all]) => progressOf(all).map((progress) => ({ order, ...progress })));
  }
}
