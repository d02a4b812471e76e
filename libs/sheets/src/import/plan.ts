import type { Question } from '../read/cell';
import type { DateOrder } from '../read/dates';
import type { DecimalMark } from '../read/numbers';

export interface ImportOptions {
  /** By field, a column's heading or letter. The empty string leaves the field unmatched. */
  map?: Record<string, string>;
  encoding?: string;
  sheet?: string;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** These three stand in where a row has no value of its own. */
  location?: string;
  date?: string;
  type?: string;
  idPrefix?: string;
  createProducts?: boolean;
  createParties?: boolean;
  /** Posts documents with no number even if they look like edits of imported ones. */
  asNew?: boolean;
  /** Saves documents without posting them. */
  draft?: boolean;
  /** Takes negative lines with a price of zero as customer returns, and not as stock written off. */
  noWriteOffs?: boolean;
}

export type OptionName = keyof ImportOptions;

export interface Problem {
  row: number | null;
  /** Such as `D (Quantity)`. */
  column: string | null;
  message: string;
  /** The option that would mend it. */
  option?: OptionName;
}

export interface Notice {
  text: string;
  rows: number[];
}

export interface Column {
  letter: string;
  heading: string;
  field: string | null;
  samples: string[];
}

export interface Write {
  /** The bulk form of this mutation is called. */
  mutation: string;
  inputType: string;
  input: Record<string, unknown>;
  /** The start of its idempotency keys. Null where doing it twice is the same as doing it once. */
  key: string | null;
  /** It may name what the writes just before it make, so it cannot share their request. */
  waits?: boolean;
}

export interface Change {
  action: 'create' | 'update' | 'skip';
  /** Such as `product` or `sale`. */
  noun: string;
  name: string;
  detail: string;
  /** For a document, the row of each line. */
  rows: number[];
  /** Left out where nothing changes, or where this only shows an effect of another change. */
  write?: Write;
}

/** All that is known before anything is written. */
export interface Plan {
  format: string;
  sheets: string[];
  headerRow: number | null;
  rowCount: number;
  columns: Column[];
  questions: Question[];
  problems: Problem[];
  notices: Notice[];
  /** In the order of writing. Empty until there are no questions and no problems. */
  changes: Change[];
}

export const isReady = ({ questions, problems }: Plan): boolean => !questions.length && !problems.length;
