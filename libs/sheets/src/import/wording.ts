import { groupBy } from '@tallyhouse/domain';
import type { Outcome } from './apply';
import type { Change, Notice, Problem } from './plan';

const SHOWN_ROWS = 5;
const PLURALS: Record<string, string> = {
  party: 'parties',
  facility: 'facilities',
  'bill of materials': 'bills of materials',
  'opening stock entry': 'opening stock entries',
};
const OUTCOMES = { create: 'to create', update: 'to update', skip: 'already there' };

const figure = (count: number): string => count.toLocaleString('en-US');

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

export function placeOf({ row, column }: Problem): string {
  return [row && `Row ${row}`, column && `${row ? 'column' : 'Column'} ${column}`].filter(Boolean).join(', ');
}

export function noticeText({ text, rows }: Notice): string {
  if (!rows.length) return text;
  const more = rows.length > SHOWN_ROWS ? ` and ${rows.length - SHOWN_ROWS} more` : '';
  return `${text} (${rows.length > 1 ? 'rows' : 'row'} ${rows.slice(0, SHOWN_ROWS).join(', ')}${more})`;
}
