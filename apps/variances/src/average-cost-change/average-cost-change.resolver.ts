import { Resolver } from '@nestjs/graphql';
import { type Context, type StepInput, allRead, stepInput } from '@tallyhouse/graph';
import { resolveProduct } from '@tallyhouse/lines';
import { type Decide, Write, take } from '@tallyhouse/write-path';
import { averageCostChanges as changes } from './average-cost-change.document';
import { type CreateInput, createInput } from './average-cost-change.inputs';
import { cancel, post } from './average-cost-change.rules';

@Resolver()
export class AverageCostChangeResolver {
  @Write({
    about: "Sets a product's average cost, and revalues the units held at that date.",
    input: createInput,
    role: 'manager',
    cost: true,
    bulk: true,
  })
  averageCostChange(input: CreateInput, { directory }: Context): Decide {
    const { averageCostChangeId: id, product: reference, averageCost, note = null, date, ...unread } = input;
    allRead(unread);
    const product = resolveProduct(directory, reference, 'product').product.key;
    return async (write) => {
      const at = write.effectiveAt(date);
      const base = await write.createAs(changes, id, 'averageCostChangeId');
      return take(changes, post(base, { product, averageCost, note }, at));
    };
  }

  @Write({
    about: 'Cancels an average cost change, and recosts what followed it.',
    input: stepInput,
    role: 'manager',
    cost: true,
  })
  averageCostChangeCancel({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) => take(changes, cancel(await write.load(changes, id), write.effectiveAt(date), write.stamp));
  }
}
