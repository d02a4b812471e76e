import { decimal, groupBy } from '@tallyhouse/domain';
import { type InputOf, type Send, dayFromToday, nodesOf, useSession, write } from '../kit';
import { itemKey } from './book';
import type { Variance } from './variance';

type Input = Partial<InputOf<'varianceCreate'>>;
type SentLine = NonNullable<Input['lines']>[number];

/**
 * Each line of a stock take carries the moment when it was counted, so that what moved since then survives.
 * In one that is dated earlier, the counts are being copied from paper, and its date applies to them instead.
 */
function dateCounts({ date, lines = [] }: Input, today: string, draft?: Variance): SentLine[] {
  const saved = new Set<unknown>(nodesOf(draft?.itemList).map(({ countedAt }) => countedAt));
  const backdated = !!draft && !draft.recordCreated?.startsWith(draft.varianceDate ?? '');
  const stands = (time: unknown): boolean => (date ? date >= today && !saved.has(time) : !backdated || saved.has(time));
  return lines.map((line) => (stands(line.countedAt) ? line : { ...line, countedAt: undefined }));
}

/** The API takes one count of an item, and a counter may come upon a second pile of it. */
function addUp(a: SentLine, b: SentLine): SentLine {
  const later = Date.parse(b.countedAt ?? '') > Date.parse(a.countedAt ?? '') ? b : a;
  return { ...b, ...a, count: decimal.add(decimal.parse(a.count), decimal.parse(b.count)), countedAt: later.countedAt };
}

/** Makes a variance, or saves the changes to a draft. A count is a total of all that it leaves open, unless it was listed. */
export function useSave(draft?: Variance): Send {
  const { timeZone } = useSession().company;
  return async (input: Input, key) => {
    const lines = dateCounts(input, dayFromToday(timeZone), draft);
    const itemOf = (line: SentLine): unknown =>
      line.count == null ? line : itemKey(line.product, line.sublocation ?? input.facility, line.lotId, line.packing);
    const groups = [...groupBy(lines, itemOf).values()];
    const sent = {
      ...input,
      ...(lines.some(({ count }) => count != null) && { scope: 'TOTAL' }),
      lines: groups.map((alike) => alike.reduce(addUp)),
    };
    const { objects, refusal } = await write(draft ? 'varianceUpdate' : 'varianceCreate', sent, key);
    if (objects) return { objects };
    const inForm = (i: string): number => lines.findIndex((line) => line === groups[Number(i)]?.[0]);
    const path = refusal.path?.replace(/^lines\.(\d+)/, (_, i: string) => `lines.${inForm(i)}`) ?? null;
    return { refusal: { ...refusal, path } };
  };
}
