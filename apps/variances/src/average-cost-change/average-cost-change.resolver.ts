import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, lineItemFields, resolveProduct, take } from '@tallyhouse/documents';
import { type Context, type Infer, type StepInput, input, postingDateInput, stepInput } from '@tallyhouse/graph';
import { averageCostChanges as changes } from './average-cost-change.entity';
import { cancel, post } from './average-cost-change.rules';

const changeInput = input.mutation('AverageCostChangeInput', "A product's new average cost.", {
  averageCostChangeId: input.name('By default the next number.').optional(),
  product: lineItemFields.product,
  averageCost: input.decimal('The cost of one unit from then on.', 'notNegative'),
  note: input.text('Why it was needed. Stock history shows it.').optional(),
  date: postingDateInput,
});

@Resolver()
export class AverageCostChangeResolver {
  @Write({
    about: "Sets a product's average cost, and revalues the units held at that date.",
    input: changeInput,
    role: 'manager',
    cost: true,
    bulk: true,
  })
  averageCostChange(sent: Infer<typeof changeInput>, { directory }: Context): Decide {
    const { averageCostChangeId: id, averageCost, note = null } = sent;
    const product = resolveProduct(directory, sent.product, 'product').product.key;
    return async (work) => {
      const at = work.effectiveAt(sent.date);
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
