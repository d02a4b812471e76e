import { type Decimal, decimal, invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { resolveLineItem } from '@tallyhouse/lines';
import { resolveReason } from '../reason-code/reason-code.rules';
import { loadReasonCodes } from '../reason-code/reason-code.store';
import type { VarianceLine, VarianceType } from './variance.entity';
import type { VarianceLineInput } from './variance.inputs';
import { isCount } from './variance.rules';

export async function resolveVarianceLines(
  context: Context,
  type: VarianceType,
  sent: VarianceLineInput[],
): Promise<VarianceLine[]> {
  const codes = await loadReasonCodes(context);
  const now = new Date().toISOString();
  return sent.map((line, i) => {
    const path = `lines[${i}]`;
    return {
      ...resolveLineItem(context, line, path),
      quantity: isCount({ type }) ? countOf(line, path) : changeOf(line, path),
      unitCost: line.unitCost ?? null,
      reason: line.reason ? resolveReason(codes, line.reason, type, `${path}.reason`) : null,
      countedAt: context.calendar.effectiveAt(line.countedAt, now, `${path}.countedAt`),
      enteredAt: null,
    };
  });
}

function countOf({ count, quantity }: VarianceLineInput, path: string): Decimal {
  if (quantity != null) throw invalid('A stock take has counts. Give count in place of quantity.', `${path}.quantity`);
  if (count == null) throw invalid('Give the count of each line of a stock take.', `${path}.count`);
  return count;
}

function changeOf({ count, countedAt, quantity, unitCost }: VarianceLineInput, path: string): Decimal {
  if (count != null) throw invalid('Only a stock take has counts. Give the change as quantity.', `${path}.count`);
  if (countedAt) throw invalid("Only a stock take has countedAt. Use the variance's date.", `${path}.countedAt`);
  if (quantity == null) throw invalid('Give the quantity of each line: negative for a loss.', `${path}.quantity`);
  if (unitCost != null && decimal.compare(quantity, '0') < 0)
    throw invalid('A loss leaves at the average cost. Leave unitCost out.', `${path}.unitCost`);
  return quantity;
}
