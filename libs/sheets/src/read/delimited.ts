import { CsvError, parse } from 'csv-parse/sync';
import { SPREADSHEET_ERROR, unguard } from '../formula-guard';
import { type Cell, type Row, Unreadable, errorCell, tidy } from './cell';

export const DELIMITERS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };
const SAMPLE_ROWS = 60;

/** How much the best of these rows looks like the header that is wanted. */
export type HeaderScore = (rows: Row[]) => number;

export function readDelimited(text: string, score: HeaderScore): { rows: Row[]; delimiter: string } {
  // Excel hides a first line such as `sep=;`, so it has no row number.
  const [hint = '', named] = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(text) ?? [];
  const body = text.slice(hint.length);
  const delimiter = named ?? likeliestDelimiter(body, score);
  try {
    return { rows: rowsOf(body, delimiter), delimiter };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const row = Number(error['records'] ?? 0) + 1;
    throw new Unreadable(`Row ${row} opens a quotation mark that is not closed properly. Close it, or remove it.`);
  }
}

function likeliestDelimiter(text: string, score: HeaderScore): string {
  const ranked = Object.keys(DELIMITERS).map((delimiter) => {
    const rows = sampleOf(text, delimiter);
    const header = score(rows);
    const split = rows.filter(({ cells }) => cells.length > 1).length;
    return { delimiter, header, split };
  });
  return ranked.reduce((best, next) => ((next.header - best.header || next.split - best.split) > 0 ? next : best))
    .delimiter;
}

function sampleOf(text: string, delimiter: string): Row[] {
  try {
    return rowsOf(text, delimiter, SAMPLE_ROWS);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const sound = Number(error['records'] ?? 0);
    return sound ? rowsOf(text, delimiter, sound) : [];
  }
}

function rowsOf(text: string, delimiter: string, limit?: number): Row[] {
  const records = parse(text, {
    delimiter,
    record_delimiter: ['\r\n', '\n', '\r'],
    relax_column_count: true,
    // Inch marks, as in 12" pipe.
    relax_quotes: true,
    trim: true,
    to: limit,
  });
  return records.map((record, i) => ({
    number: i + 1,
    cells: record.map(cellOf),
  }));
}

function cellOf(field: string): Cell {
  if (SPREADSHEET_ERROR.test(field)) return errorCell(field);
  // ="00123" is how some programs keep a spreadsheet from dropping the zeros.
  return { text: tidy(/^="(.*)"$/.exec(field)?.[1] ?? unguard(field)) };
}
