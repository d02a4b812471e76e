import type { Row } from '../../read/cell';
import { squash } from '../kind';

/** The heading of the column that a file of skipped rows gets. */
export const REASON = 'Why it was skipped';

const WEIGHT_UNIT = 'kgs?|kilograms|g|grams|lbs?|pounds|oz|ounces';
/** Remarks in a heading that do not change what its numbers mean, as "(cases)" or "(cents)" would. */
const REMARK = new RegExp(
  String.raw`[([]\s*(?:\p{Sc}|[A-Z]{3}|%|pcs|units?|each|ea|${WEIGHT_UNIT}|m3|m³|required|optional|[dmyDMY/.-]{6,})\s*[)\]]|\s(?:USD|EUR|GBP)$`,
  'u',
);
const WEIGHT = new RegExp(String.raw`(?<=weight) (?:in )?(?:${WEIGHT_UNIT})$`, 'i');

/** `unitsInStock` and `units_in_stock` as words. */
export const wordsOf = (heading: string): string => heading.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ');

/** The forms in which a heading is looked up, the most literal first. */
export function spellingsOf(heading: string): string[] {
  const bare = heading.replace(REMARK, '');
  return [heading, bare, wordsOf(bare).replace(WEIGHT, ''), bare.replace(/number$/i, 'no')].map(squash);
}

/** The spellings of each column's heading. A repeat goes by "Heading (again)", and an empty first one by "(unheaded)". */
export function namesOf({ cells }: Row): string[][] {
  const seen = new Set<string>();
  return cells.map(({ text }, i) => {
    const name = text && seen.has(text) ? `${text} (again)` : text;
    seen.add(text);
    return spellingsOf(name || i ? name : '(unheaded)');
  });
}

export const WEIGHT_SUFFIX = new RegExp(String.raw`(?<=\d) ?(${WEIGHT_UNIT})\.?$`, 'i');

export const weightUnitIn = (heading: string): string | undefined =>
  new RegExp(String.raw`\b(?:${WEIGHT_UNIT})\b`, 'i').exec(wordsOf(heading))?.[0];

/** Finds a header's columns by name. */
export class Headings {
  private readonly places = new Map<string, number>();

  constructor(header: Row) {
    const spelled = namesOf(header);
    for (const form of [0, 1, 2])
      for (const [i, { [form]: name }] of spelled.entries())
        if (name && !this.places.has(name)) this.places.set(name, i);
  }

  /** The columns that have these headings, which are separated by bars, in that order. */
  all(headings: string): number[] {
    return [...new Set(headings.split('|').flatMap((heading) => this.places.get(squash(heading)) ?? []))];
  }
}
