import type { Heading, VarianceOperation } from '@tallyhouse/contracts';
import {
  type Decimal,
  type Instant,
  Refusal,
  decimal,
  distinct,
  documentRef,
  fold,
  invalid,
  unitsPerCase,
  wrongStatus,
} from '@tallyhouse/domain';
import { type DocumentLine, fillPrices, productsOf, toLedgerLine } from '@tallyhouse/lines';
import { type Stamp, type Step, type StoredDocument, WHEN_POSTED, heading } from '@tallyhouse/write-path';
import type { ReasonCode } from '../reason-code/reason-code.entity';
import { STATUSES, TYPES, type Variance, type VarianceLine, type VarianceType } from './variance.entity';

export type Content = Pick<Variance, 'facility' | 'orderId' | 'note' | 'scope' | 'lines' | 'chosenDate'>;

export const isCount = ({ type }: Pick<Variance, 'type'>): boolean => type === 'FACILITY_COUNT';
export const titleOf = ({ type, id }: Variance): string => `${TYPES[type]} ${id}`;

/** Null: the moment that the ledger posts. */
export const countTime = (line: VarianceLine, { chosenDate }: Variance): Instant | null =>
  line.countedAt ?? chosenDate ?? line.enteredAt;

export function open(base: StoredDocument, type: VarianceType, content: Content): Variance {
  return indexed({
    ...base,
    ...content,
    type,
    status: 'PHSCL_INV_INPUT',
    date: content.chosenDate ?? base.createdAt,
    editedBy: base.createdBy,
    approved: null,
    approveDate: null,
    committed: null,
    canceled: null,
    cancelDate: null,
  });
}

/** An approval was for what the approver saw, so any edit voids it. */
export function edit(variance: Variance, changes: Partial<Content>, { user }: Stamp): Variance {
  requireDraft(variance, 'edited');
  const countKey = (line: VarianceLine, facility: number): string => `${itemKey(line, facility)} ${line.quantity}`;
  const entered = new Map(variance.lines.map((line) => [countKey(line, variance.facility), line.enteredAt]));
  const next = { ...variance, ...changes };
  return indexed({
    ...next,
    lines: next.lines.map((line) => ({ ...line, enteredAt: entered.get(countKey(line, next.facility)) ?? null })),
    date: next.chosenDate ?? next.createdAt,
    editedBy: user,
    approved: null,
    approveDate: null,
  });
}

/** For whoever may not see costs, and so cannot send them back: a line with none keeps the one that it had. */
export function keepCosts(variance: Variance, lines: VarianceLine[]): VarianceLine[] {
  const isLoss = ({ quantity }: VarianceLine): boolean => decimal.compare(quantity, '0') < 0;
  const priced = (line: VarianceLine): DocumentLine & VarianceLine => ({ ...line, unitPrice: line.unitCost });
  return fillPrices(lines.map(priced), variance.lines.filter((line) => !isLoss(line)).map(priced)).map(
    ({ unitPrice, ...line }) => ({ ...line, unitCost: isLoss(line) ? null : unitPrice }),
  );
}

/** A count is no change until it meets the book, so it has no pending entries. */
export function draft(variance: Variance, { at }: Stamp): Step<Variance> {
  const { facility, lines, chosenDate } = variance;
  const pending = isCount(variance) ? [] : lines.map(toLedgerLine);
  return {
    document: { ...variance, lines: lines.map((line) => ({ ...line, enteredAt: line.enteredAt ?? at })) },
    operations: [
      { op: 'draft', ...headingOf(variance, chosenDate), parts: [{ kind: 'change', facility, lines: pending }] },
    ],
  };
}

export function approve(variance: Variance, date: Instant | null, stamp: Stamp): Variance {
  requireDraft(variance, 'approved');
  if (variance.approved) throw new Refusal('WRONG_STATUS', `${titleOf(variance)} is already approved.`, 'id');
  if (stamp.user === variance.createdBy || stamp.user === variance.editedBy) {
    const reason = `You made or last edited ${titleOf(variance).toLowerCase()}. Ask another manager to approve it.`;
    throw new Refusal('FORBIDDEN', reason, 'id');
  }
  return { ...variance, approved: stamp, approveDate: date ?? stamp.at };
}

/** Another date can give another value, so committing with one counts as an edit. */
export function commit(
  stored: Variance,
  date: Instant | null,
  threshold: Decimal | null,
  stamp: Stamp,
  codes: ReasonCode[] = [],
): Step<Variance> {
  requireDraft(stored, 'committed');
  const variance = date === stored.chosenDate ? stored : edit(stored, { chosenDate: date }, stamp);
  return {
    document: { ...variance, status: 'PHSCL_INV_COMMITTED', date: date ?? WHEN_POSTED, committed: stamp },
    operations: [posting(variance, variance.approved ? null : threshold, codes)],
  };
}

export function cancel(variance: Variance, date: Instant | null, stamp: Stamp): Step<Variance> {
  if (variance.canceled) throw wrongStatus(titleOf(variance), STATUSES[variance.status], 'canceled again');
  return {
    document: { ...variance, status: 'PHSCL_INV_CANCELLED', canceled: stamp, cancelDate: date ?? stamp.at },
    operations: [{ op: 'cancel', document: documentRef('variance', variance.id) }],
  };
}

export function posting(
  variance: Variance,
  approvalAbove: Decimal | null,
  codes: ReasonCode[] = [],
): VarianceOperation {
  const accounts = new Map(codes.map(({ id, account }) => [id, account]));
  const accountOf = ({ reason }: VarianceLine): string | null => (reason && accounts.get(reason)) ?? null;
  const shared = { ...headingOf(variance, variance.chosenDate), facility: variance.facility, approvalAbove };
  if (isCount(variance)) {
    const lines = variance.lines.map((line, i) => ({
      ...toLedgerLine(line, i),
      countedAt: countTime(line, variance),
      scope: line.scope ?? variance.scope,
      unitCost: line.unitCost === null ? null : decimal.divide(line.unitCost, unitsPerCase(line.packing)),
      account: accountOf(line),
    }));
    return { op: 'count', ...shared, lines };
  }
  const lines = variance.lines.map((line, i) => ({
    ...toLedgerLine(line, i),
    amount: line.unitCost === null ? null : decimal.multiply(line.quantity, line.unitCost),
    account: accountOf(line),
  }));
  return { op: 'change', ...shared, lines };
}

function headingOf(variance: Variance, at: Instant | null): Heading {
  const description = variance.type === 'SINGLE' ? TYPES.SINGLE : titleOf(variance);
  const details = variance.note || variance.reasons.join(', ') || null;
  return heading(documentRef('variance', variance.id), at, description, { details });
}

function requireDraft(variance: Variance, action: string): void {
  if (variance.status !== 'PHSCL_INV_INPUT') throw wrongStatus(titleOf(variance), STATUSES[variance.status], action);
}

const itemKey = ({ product, sublocation, packing, lot }: VarianceLine, facility: number): string =>
  JSON.stringify([product, sublocation ?? facility, packing, fold(lot)]);

function indexed(variance: Omit<Variance, 'products' | 'facilities' | 'reasons' | 'searchText'>): Variance {
  const { id, note, orderId, facility, lines } = variance;
  if (isCount(variance)) refuseDoubleCounts(lines, facility);
  const reasons = distinct(lines.flatMap(({ reason }) => reason ?? []));
  return {
    ...variance,
    products: productsOf(lines),
    facilities: distinct([facility, ...lines.flatMap(({ sublocation }) => sublocation ?? [])]),
    reasons,
    searchText: distinct([id, note, orderId, ...reasons, ...lines.map(({ lot }) => lot)])
      .filter(Boolean)
      .join('\n'),
  };
}

/** Two counts of one item could be two shelves or a recount, and a guess would lose stock. */
function refuseDoubleCounts(lines: VarianceLine[], facility: number): void {
  const seen = new Map<string, number>();
  for (const [i, line] of lines.entries()) {
    const key = itemKey(line, facility);
    if (seen.has(key))
      throw invalid(`lines[${seen.get(key)}] counts the same item. Give its total in one line.`, `lines[${i}]`);
    seen.set(key, i);
  }
}
