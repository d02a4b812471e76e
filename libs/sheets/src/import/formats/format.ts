import type { KindName } from '../kinds';
import type { ImportOptions } from '../plan';

/**
 * Wherever a format names a heading, it may name several, separated by bars, the best first. "Heading (again)" is the
 * second column with that heading, and "(unheaded)" a first column that has none.
 */
type Headings = string;

/** One export of one system, as data. Headings are compared in any case, and without their punctuation. */
export interface Format {
  /** As a user is told it. */
  name: string;
  /** What every such file has, and other files do not. */
  marks: Headings[];
  /** What it can be imported as. */
  holds: KindName[];
  /** Why it cannot be imported as anything else. */
  refusal?: string;
  /** By field, or by a field's alias. An empty entry means that no column holds the field, whatever its heading. */
  columns?: Record<string, Headings>;
  /** Where orders that are imported as shipments are read otherwise. */
  inShipments?: Record<string, Headings>;
  /** Columns that look as if they mattered, and do not. They are neither matched nor warned of. */
  unused?: Headings;
  /** What the user need not say. */
  options?: Pick<ImportOptions, 'type' | 'discount'>;
  /** A column of quantities for each location: those whose heading names one, or all after a column. */
  locations?: { named: RegExp } | { after: Headings };
  /**
   * A row's empty cells are filled from the first row whose `key` is this row's `parent`. If that leaves it with its
   * parent's title, its `options` go after it.
   */
  inherit?: { parent: Headings; key: Headings; cells: Headings; options?: Headings };
  /** A row that fills these and no other matched column heads a group, and gives them to the rows below it. */
  groups?: Headings;
  /** The headings of a document's lines. A row that fills no other column continues the document above it. */
  lines?: RegExp;
  /** What tells a variant from its siblings, and so goes after the title. */
  variant?: Headings;
  /** Rows that are no data: those in which each of these cells fits its pattern. */
  leaveOut?: { rows: string; where: Record<Headings, RegExp> }[];
  /** A row that repeats an earlier one's value here is the same row. */
  rowId?: Headings;
  /** By field, the part of a cell that is its value: the first group. A cell that does not fit stays whole. */
  parts?: Record<string, RegExp>;
  /** By field, the system's words for each of ours, separated by bars. Those under '' mean an empty cell. */
  words?: Record<string, Record<string, string>>;
  /** Its lines may name a product by its title. */
  byName?: boolean;
  /** Its descriptions are HTML. */
  html?: boolean;
  /** Its descriptions have `\n` for a line break, and `\\n` for those two characters. */
  escapedBreaks?: boolean;
  /** An order's discount is the sum of all, those on its lines too. */
  discountsOverlap?: boolean;
  /** Its text is exactly as stored, so `NULL` is a word and an apostrophe a letter. */
  exact?: boolean;
}

export const ITEMS: KindName[] = ['products', 'opening-stock', 'counts'];
/** A list of stock also names its products. */
export const STOCK: KindName[] = ['opening-stock', 'counts', 'products'];
export const TRADES: KindName[] = ['orders', 'shipments'];
export const BLANK = /^$/;
