import { distinct, groupBy } from '@tallyhouse/domain';
import { figure } from '../read/bounds';
import type { Outcome } from './apply';
import type { Change, Notice, Plan, Problem } from './plan';

const SHOWN_ROWS = 5;
/** Up to so many like problems are each given in full. */
const FEW = 3;
const QUOTED = /"[^"]*"/g;
const PLURALS: Record<string, string> = {
  party: 'parties',
  facility: 'facilities',
  'bill of materials': 'bills of materials',
  'opening stock entry': 'opening stock entries',
};
const OUTCOMES = { create: 'to create', update: 'to update', skip: 'already there' };

export const counted = (count: number, noun: string): string =>
  `${figure(count)} ${count === 1 ? noun : (PLURALS[noun] ?? `${noun}s`)}`;

/** Such as "12 products to create". */
export function summaryOf(changes: Change[]): string[] {
  return [...groupBy(changes, ({ action, noun }) => `${action} ${noun}`).values()].flatMap((same) =>
    same[0] ? `${counted(same.length, same[0].noun)} ${OUTCOMES[same[0].action]}` : [],
  );
}

export function outcomeText({ written, skipped, refused }: Outcome): string {
  return `${figure(written)} written, ${figure(skipped)} already there, ${figure(refused.length)} refused.`;
}

function someOf(items: (string | number)[]): string {
  const more = items.length > SHOWN_ROWS ? ` and ${figure(items.length - SHOWN_ROWS)} more` : '';
  return items.slice(0, SHOWN_ROWS).join(', ') + more;
}

/** A problem, or many like ones as one. */
export type ProblemGroup = Problem & { like?: number[] };

export function placeOf({ row, column, like }: ProblemGroup): string {
  const rows = like ? `Rows ${someOf(like)}` : row && `Row ${row}`;
  return [rows, column && `${row ? 'column' : 'Column'} ${column}`].filter(Boolean).join(', ');
}

/** Problems are alike when they are in one column and say the same, but for names and figures. */
export function grouped(problems: Problem[]): ProblemGroup[] {
  const wordsOf = (message: string): string =>
    message
      .replace(QUOTED, '')
      .split(' ')
      .filter((word) => /^[a-z]+[.,]?$/.test(word))
      .join(' ');
  const groups = groupBy(problems, ({ row, column, message }) => `${column} ${row ? wordsOf(message) : message}`);
  return [...groups.values()].flatMap((same): ProblemGroup[] => {
    const [first] = same;
    if (!first || same.length <= FEW) return same;
    const others = distinct(same.map(({ message }) => message)).slice(1);
    const values = distinct(others.flatMap((message) => message.match(QUOTED)?.[0] ?? []));
    const likewise = values.length
      ? ` Likewise ${someOf(values)}.`
      : others.length
        ? ' The other rows are like it.'
        : '';
    return [{ ...first, message: first.message + likewise, like: distinct(same.flatMap(({ row }) => row ?? [])) }];
  });
}

export const skippedCount = ({ skipped }: Plan): number => new Set(skipped.map(({ row }) => row)).size;

export function noticeText({ text, rows: all }: Notice): string {
  const rows = distinct(all).sort((a, b) => a - b);
  return rows.length ? `${text} (${rows.length > 1 ? 'rows' : 'row'} ${someOf(rows)})` : text;
}
