import { Controller, Inject } from '@nestjs/common';
import {
  type Delegation,
  type InputOf,
  type OutputOf,
  type Planned,
  type Received,
  type ReorderRequest,
  draftedQuestion,
  orderStartsQuestion,
  reorderRequestsTopic,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { decimal } from '@tallyhouse/domain';
import { unitsByProduct } from '@tallyhouse/lines';
import { Answers, Consumes } from '@tallyhouse/messaging';
import { Writer } from '@tallyhouse/write-path';
import type { Order } from '../order/order.entity';
import { IS_OPEN_SUPPLY, makeDrafts } from './drafts';

type Supply = Pick<Order, 'id' | 'type' | 'origin' | 'destination' | 'lines'>;

/** Planning's side of orders: what is on its drafts, and the drafts that it asks for. */
@Controller()
export class ReorderController {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Writer) private readonly writer: Writer,
  ) {}

  @Answers(draftedQuestion)
  async drafted({ products }: InputOf<typeof draftedQuestion>): Promise<OutputOf<typeof draftedQuestion>> {
    const open = await this.database.query<Supply>(
      `SELECT id, type, origin, destination, CASE status WHEN 'ORDER_CREATED' THEN lines ELSE '[]' END AS lines
       FROM "order" WHERE ${IS_OPEN_SUPPLY} ${products ? 'AND products && $1::integer[]' : ''}`,
      products ? [products] : [],
    );
    const wanted = products && new Set(products);
    return {
      planned: open.flatMap(plannedBy).filter(({ product }) => !wanted || wanted.has(product)),
      open: open.map(({ id }) => id),
    };
  }

  @Answers(orderStartsQuestion)
  starts({ ids }: InputOf<typeof orderStartsQuestion>): Promise<OutputOf<typeof orderStartsQuestion>> {
    return this.database.query(
      'SELECT id, party, order_date AS "orderDate", commit_date AS "commitDate" FROM "order" WHERE id = ANY($1)',
      [ids],
    );
  }

  @Consumes(reorderRequestsTopic)
  serve(messages: Received<Delegation<ReorderRequest>>[]): Promise<void> {
    return this.writer.serve(messages, makeDrafts);
  }
}

/** A transfer moves nothing until it has both its ends. */
function plannedBy({ type, origin, destination, lines }: Supply): Planned[] {
  if (type === 'TRANSFER_ORDER' && (origin === null || destination === null)) return [];
  return [...unitsByProduct(lines)].flatMap(([product, units]) => [
    { product, units, facility: destination },
    ...(origin === null ? [] : [{ product, units: decimal.negate(units), facility: origin }]),
  ]);
}
