import { CsvError, parse } from 'csv-parse/sync';
import { SPREADSHEET_ERROR, unguard } from '../formula-guard';
import { type Progress, checkSize, figure } from './bounds';
import { type Cell, EMPTY, type Row, Unreadable, errorCell, isEmpty, tidy } from './cell';

export const DELIMITERS: Record<string, string> = { ',': 'commas', ';': 'semicolons', '\t': 'tabs', '|': 'bars' };
export const SAMPLE_ROWS = 60;
const SAMPLE_CHARACTERS = 1_000_000;
const PIECE_CHARACTERS = 200_000;

/** How much the best of these rows looks like the header that is wanted. */
export type HeaderScore = (rows: Row[]) => number;

export async function readDelimited(
  text: string,
  score: HeaderScore,
  progress: Progress,
): Promise<{ rows: Row[]; delimiter: string }> {
  // Excel hides a first line such as `sep=;`, so it has no row number.
  const [hint = '', named] = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(text) ?? [];
  const body = text.slice(hint.length);
  const delimiter = named ?? likeliestDelimiter(body.slice(0, SAMPLE_CHARACTERS), score);
  const rows: Row[] = [];
  let [numbered, cells] = [0, 0];
  for (let start = 0; start < body.length;) {
    const piece = pieceAt(body, start, delimiter, numbered);
    for (const row of piece.rows) if (!row.cells.every(isEmpty)) checkSize(rows.push(row), (cells += row.cells.length));
    numbered += piece.rows.length;
    start = piece.end;
    await progress(`Reading: ${figure(rows.length)} rows`);
  }
  return { rows, delimiter };
}

/** The next rows, up to a line break that is not inside quotation marks. */
function pieceAt(text: string, start: number, delimiter: string, before: number): { rows: Row[]; end: number } {
  for (let size = PIECE_CHARACTERS; ; size *= 2) {
    const end = likelyEnd(text, start, size);
    try {
      return { rows: rowsOf(text.slice(start, end), delimiter, before), end };
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const sound = Number(error['records'] ?? 0);
      if (error.code !== 'CSV_QUOTE_NOT_CLOSED' || end === text.length)
        throw new Unreadable(
          `Row ${before + sound + 1} opens a quotation mark that is not closed properly. Close it, or remove it.`,
        );
    }
  }
}

/** The first line break past `size` that follows an even count of quotation marks. An inch mark can mislead it. */
function likelyEnd(text: string, start: number, size: number): number {
  const marks = /"|\r\n?|\n/g;
  marks.lastIndex = start;
  for (let open = false, found = marks.exec(text); found; found = marks.exec(text)) {
    if (found[0] === '"') open = !open;
    else if (found.index > start + (open ? 2 * size : size)) return marks.lastIndex;
  }
  return text.length;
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
    return rowsOf(text, delimiter, 0, SAMPLE_ROWS);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const sound = Number(error['records'] ?? 0);
    return sound ? rowsOf(text, delimiter, 0, sound) : [];
  }
}

function rowsOf(text: string, delimiter: string, before: number, limit?: number): Row[] {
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
    number: before + i + 1,
    cells: record.map(cellOf),
  }));
}

function cellOf(field: string): Cell {
  if (!field) return EMPTY;
  if (SPREADSHEET_ERROR.test(field)) return errorCell(field);
  // ="00123" is how some programs keep a spreadsheet from dropping the zeros.
  return { text: tidy(/^="(.*)"$/.exec(field)?.[1] ?? unguard(field)) };
}
