import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, resolveProduct, take } from '@tallyhouse/documents';
import { type Context, type StepInput, stepInput } from '@tallyhouse/graph';
import { averageCostChanges as changes } from './average-cost-change.entity';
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
    const { averageCostChangeId: id, averageCost, note = null } = input;
    const product = resolveProduct(directory, input.product, 'product').product.key;
    return async (work) => {
      const at = work.effectiveAt(input.date);
      const base = await work.createAs(changes, id, 'averageCostChangeId');
      return take(changes, post(base, { product, averageCost, note }, at));
    };
  }

  @Write({
    about: 'Cancels an average cost change, and recosts what followed it.',
    input: stepInput,
    role: 'manager',
    cost: true,
  })
  averageCostChangeCancel({ id, date }: StepInput): Decide {
    return async (work) => take(changes, cancel(await work.load(changes, id), work.effectiveAt(date), work.stamp));
  }
}
