import { MAX_FILE_BYTES, type Progress } from './bounds';
import { type Cell, type Row, Unreadable } from './cell';
import { decode } from './decode';
import { DELIMITERS, type HeaderScore, readDelimited } from './delimited';
import { readWorkbook } from './workbook';

export interface Grid {
  /** Without the empty ones. */
  rows: Row[];
  /** How the file was read, for people. */
  format: string;
  /** Null for a workbook. */
  delimiter: string | null;
  sheets: string[];
}

/** The content decides the format, since files are often misnamed. */
export async function readGrid(
  bytes: Uint8Array,
  score: HeaderScore,
  options: { encoding?: string; sheet?: string },
  progress: Progress,
): Promise<Grid> {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, i) => bytes[i] === byte);
  if (bytes.length > MAX_FILE_BYTES) throw new Unreadable('The file is over the limit of 50 MB. Split it.');
  if (startsWith(0xd0, 0xcf, 0x11, 0xe0))
    throw new Unreadable('This is an old xls workbook, or one with a password. Save it as xlsx or CSV, without one.');
  if (startsWith(0x50, 0x4b, 3, 4)) {
    const { rows, sheet, sheets } = await readWorkbook(bytes, score, options.sheet, progress);
    return { rows: withContent(rows), format: `xlsx, sheet ${sheet}`, delimiter: null, sheets };
  }
  const { text, encoding } = decode(bytes, options.encoding);
  const { rows, delimiter } = await readDelimited(text, score, progress);
  const format = `${encoding}, separated by ${DELIMITERS[delimiter] ?? delimiter}`;
  return { rows: withContent(rows), format, delimiter, sheets: [] };
}

/** What is left around a table that was pasted from Markdown. */
const isCodeFence = (cells: Cell[]): boolean =>
  !!cells[0]?.text.startsWith('```') && /^```\w*$/.test(cells.map(({ text }) => text).join(''));

function withContent(rows: Row[]): Row[] {
  const kept = rows.filter(({ cells }) => !isCodeFence(cells));
  if (!kept.length) throw new Unreadable('The file is empty.');
  return kept;
}
