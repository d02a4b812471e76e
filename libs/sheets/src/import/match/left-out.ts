import type { Kind, Subject } from '../kind';
import { type Match, nameOf } from './columns';
import { wordsOf } from './headings';

/** Words in a heading, and the values under it that would change nothing. */
const SUBJECTS: Record<Subject, { heading: RegExp; harmless?: RegExp }> = {
  unit: {
    heading:
      /\b(?:uom|u\/m|unit (?:of )?measure\w*|unit and precision|(?:weight|base|stock|usage) unit|pack size|conversion)\b|^units?$|per unit$/i,
    harmless: /^(?:1(?:\.0+)?|ea|each|pcs?|pieces?|un|units?|unit\(s\)|nos|stk)$/i,
  },
  price: {
    heading:
      /\b(?:prices?|pricing|costs?|discounts?|disc|rebate|(?<!tax )rate|currency|freight|charges?|fees?|surcharge|amount|refunded|inclusive|preis|rabatt|prix|precio)\b|^(?:shipping|adjustment|value)$/i,
  },
  quantity: {
    heading:
      /\b(?:qty|quantity|quantities|units|stock|on ?hand|on order|reserved|committed|allocated|available|unavailable|incoming|counted|returned|scrap|overage|attrition|wastage|optional|dnp|menge|bestand)\b|^(?:received|shipped)$/i,
  },
  status: {
    heading:
      /\b(?:status|active|inactive|enabled|disabled|archived|discontinued|obsolete|deleted|published|cancell?ed|void(?:ed)?|(?:end|start) date|valid (?:to|from|until))\b|^state$/i,
    harmless: /^(?:active|enabled)$/i,
  },
};
const UNRELATED =
  /\b(?:account|(?:tax|vat|[ics]?gst) (?:status|rate|amount)|alert|use config|reorder|min(?:imum)?|max(?:imum)?|safety)\b/i;
const NOTHING = /^(?:\D{0,4}0*[.,]?0+%?|null|\\N|n\/a|-+|no?|false)$/i;

/** Names the columns that are not imported, though their values could change what is. */
export function leftOutWarnings({ subjects }: Kind, match: Match, known: Set<number>): string[] {
  const found = new Map<string, string[]>(subjects.map((subject) => [subject, []]));
  for (const [i, column] of match.columns.entries()) {
    const words = wordsOf(column.heading);
    if (column.field || known.has(i) || UNRELATED.test(words)) continue;
    const [subject, rule] = Object.entries(SUBJECTS).find(([, { heading }]) => heading.test(words)) ?? [];
    const names = found.get(subject ?? '');
    // "No" changes nothing under "Archived", and everything under "Active".
    const isSwitch = subject === 'status' && /\b(?:active|enabled|published)\b/i.test(words);
    const matters = (value: string): boolean =>
      isSwitch ? !/^(?:1|y|yes|true|active)$/i.test(value) : !NOTHING.test(value) && !rule?.harmless?.test(value);
    if (names && match.valuesOf(i).some(matters)) names.push(nameOf(column));
  }
  return [...found].flatMap(([subject, names]) => {
    if (!names.length) return [];
    return names.length > 1
      ? `Columns ${names.join(', ')} are not imported, though they may change a ${subject}`
      : `Column ${names[0]} is not imported, though it may change a ${subject}`;
  });
}
