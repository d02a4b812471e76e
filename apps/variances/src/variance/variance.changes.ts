import { type Decimal, decimal, invalid } from '@tallyhouse/domain';
import { type Context, handOn } from '@tallyhouse/graph';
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
    const { quantity, count, unitCost, reason, countedAt, scope, ...item } = line;
    const path = `lines[${i}]`;
    refuseScope(type, scope, `${path}.scope`);
    return {
      ...resolveLineItem(context, handOn(item), path),
      quantity: isCount({ type })
        ? countOf({ count, quantity }, path)
        : changeOf({ count, countedAt, quantity, unitCost }, path),
      unitCost: unitCost ?? null,
      reason: reason ? resolveReason(codes, reason, type, `${path}.reason`) : null,
      countedAt: context.calendar.effectiveAt(countedAt, now, `${path}.countedAt`),
      scope: scope ?? null,
      enteredAt: null,
    };
  });
}

export function refuseScope(type: VarianceType, scope: string | null | undefined, path: string): void {
  if (scope && !isCount({ type })) throw invalid('Only a stock take has a scope. Leave it out.', path);
}

type Amounts = Pick<VarianceLineInput, 'count' | 'countedAt' | 'quantity' | 'unitCost'>;

function countOf({ count, quantity }: Amounts, path: string): Decimal {
  if (quantity != null) throw invalid('A stock take has counts. Give count in place of quantity.', `${path}.quantity`);
  if (count == null) throw invalid('Give the count of each line of a stock take.', `${path}.count`);
  return count;
}

function changeOf({ count, countedAt, quantity, unitCost }: Amounts, path: string): Decimal {
  if (count != null) throw invalid('Only a stock take has counts. Give the change as quantity.', `${path}.count`);
  if (countedAt) throw invalid("Only a stock take has countedAt. Use the variance's date.", `${path}.countedAt`);
  if (quantity == null) throw invalid('Give the quantity of each line: negative for a loss.', `${path}.quantity`);
  if (unitCost != null && decimal.compare(quantity, '0') < 0)
    throw invalid('A loss leaves at the average cost. Leave unitCost out.', `${path}.unitCost`);
  return quantity;
}
