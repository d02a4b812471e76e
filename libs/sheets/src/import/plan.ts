import type { Question, Row } from '../read/cell';
import type { DateOrder } from '../read/dates';
import type { DecimalMark } from '../read/numbers';

export interface ImportOptions {
  /** By field, a column's heading or letter. The empty string leaves the field unmatched. */
  map?: Record<string, string>;
  encoding?: string;
  sheet?: string;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** The number of the header's row, or 0 for a file with no header. */
  headerRow?: number;
  /** Matches columns by their headings alone, even in an export that is recognised. */
  plain?: boolean;
  /** What a discount with no percent sign is: 15 percent, the fraction 0.15, or an amount off the whole line. */
  discount?: 'percent' | 'fraction' | 'amount';
  /** Imports the rows that have no problem, and keeps the others for `skippedFile`. */
  skipBadRows?: boolean;
  /** Also posts the quantities that a list of products has. */
  openingStock?: boolean;
  /** A row with no SKU goes by its product's name. */
  namesAsSkus?: boolean;
  /** These six stand in where a row has no value of its own. */
  location?: string;
  date?: string;
  type?: string;
  product?: string;
  supplier?: string;
  weightUnit?: string;
  idPrefix?: string;
  createProducts?: boolean;
  createParties?: boolean;
  /** Posts documents with no number even if they look like edits of imported ones. */
  asNew?: boolean;
  /** Vouches that no transfer in a raw export arrived in part or was closed short. */
  wholeTransfers?: boolean;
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
  /** For a refusal, all the rows that were not written. */
  rows?: number[];
}

export interface Notice {
  text: string;
  rows: number[];
  /** Something that could change a quantity, price, unit or status was left out or assumed. */
  warning?: boolean;
  /** The option that would change it. */
  option?: OptionName;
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
  /** The mutation has no bulk form. */
  alone?: boolean;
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
  /** The export that the file is, such as "Shopify's product export". */
  recognised: string | null;
  sheets: string[];
  /** 0 for a file with no header, and null for one that could not be read. */
  headerRow: number | null;
  /** The same for every file with these headings. */
  signature: string | null;
  /** The match that was given or recalled. */
  map: Record<string, string>;
  rowCount: number;
  columns: Column[];
  questions: Question[];
  problems: Problem[];
  /** Why each row is left out that `skipBadRows` leaves out. */
  skipped: Problem[];
  /** The file's own rows, kept where some may have to be written out. */
  source?: { header: Row; body: Row[]; delimiter: string | null };
  notices: Notice[];
  /** In the order of writing. Empty until there are no questions and no problems. */
  changes: Change[];
}

/** Whether all that stands in the way is rows with problems, and there are others. */
export function canSkip({ questions, problems, headerRow, rowCount }: Plan): boolean {
  const rows = new Set(problems.map(({ row }) => row));
  return !questions.length && rows.size > 0 && rows.size < rowCount && !rows.has(null) && !rows.has(headerRow);
}

export const isReady = ({ questions, problems }: Plan): boolean => !questions.length && !problems.length;
