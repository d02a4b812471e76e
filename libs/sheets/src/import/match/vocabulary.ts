import { entryOf } from '@tallyhouse/domain';
import type { Row } from '../../read/cell';
import type { HeaderScore } from '../../read/delimited';
import { recognise } from '../formats';
import { type Kind, squash } from '../kind';
import { spellingsOf } from './headings';

export const TITLE_ROWS = 50;
/** The rank of a heading that is never taken without asking. */
export const DOUBTFUL = 9;
/** An export that is recognised outranks any row of usual headings. */
const RECOGNISED = 100;

export interface Fit {
  field: string;
  /** 0 for the field's own label, and more for each less plain way to head it. */
  rank: number;
}

/** The headings by which a kind knows its fields. */
export class Vocabulary {
  private readonly known = new Map<string, Fit[]>();
  private readonly told: string[];

  constructor(kind: Kind, map: Record<string, string>) {
    const add = (field: string, names: string, rank: number): void => {
      for (const name of names.split(',').map(squash)) {
        const fits = entryOf(this.known, name, () => []);
        if (name && !fits.some((fit) => fit.field === field)) fits.push({ field, rank });
      }
    };
    for (const [field, { label, headings = '', doubtful = '' }] of Object.entries(kind.fields)) {
      add(field, squash(label), 0);
      for (const [i, names] of headings.split(';').entries()) add(field, names, i + 1);
      add(field, doubtful, DOUBTFUL);
      add(field, field, 1);
    }
    this.told = Object.values(map)
      .filter((heading) => !/^[A-Z]{0,2}$/.test(heading))
      .map(squash);
  }

  fitsOf(heading: string): Fit[] {
    const fits =
      spellingsOf(heading)
        .map((name) => this.known.get(name))
        .find((found) => found?.length) ?? [];
    // An export heads a column with its field's name. But one called "product" holds names where another is "SKU".
    return fits.map((fit) => (fit.field === heading && heading !== 'product' ? { ...fit, rank: 0 } : fit));
  }

  /** How much a row looks like a header: mostly, how many fields it names. */
  scoreOf(row: Row): number {
    const named = row.cells.flatMap(
      ({ text }) => this.fitsOf(text)[0]?.field ?? (this.told.includes(squash(text)) ? text : []),
    );
    return new Set(named).size + (recognise(row) ? RECOGNISED : 0);
  }

  readonly score: HeaderScore = (rows) => Math.max(0, ...rows.slice(0, TITLE_ROWS).map((row) => this.scoreOf(row)));
}
