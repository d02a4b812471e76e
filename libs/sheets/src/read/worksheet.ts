import { type Archive, damaged } from './archive';
import { type Progress, checkSize, figure } from './bounds';
import { type Cell, EMPTY, type Row, errorCell, isEmpty, tidy } from './cell';

/** What a workbook's sheets share. */
export interface Book {
  strings: string[];
  formats: string[];
  /** Old Macs count days from 1904. */
  from1904: boolean;
}

const MAX_COLUMNS = 16_384;
const NO_RESULT: Cell = {
  text: '',
  fault: 'The formula has no saved result. Open the workbook in a spreadsheet program and save it.',
};

interface Text {
  open: (tag: string) => void;
  text: (text: string) => void;
  close: (tag: string) => void;
  take: () => string;
}

/** Gathers a value, or the runs of a text without their phonetic guides. */
export function textOf(): Text {
  let [gathered, inside, phonetic] = ['', false, false];
  return {
    open(tag) {
      phonetic ||= tag === 'rPh';
      inside = !phonetic && (tag === 't' || tag === 'v');
    },
    text(text) {
      if (inside) gathered += text;
    },
    close(tag) {
      inside = false;
      phonetic &&= tag !== 'rPh';
    },
    take() {
      const text = gathered.replace(/_x([\dA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
      gathered = '';
      return tidy(text);
    },
  };
}

/** The rows that have a value. With `most`, it stops soon after it has so many. */
export async function readSheet(
  archive: Archive,
  path: string | undefined,
  book: Book,
  progress: Progress,
  most = Infinity,
): Promise<Row[]> {
  const rows: Row[] = [];
  const merged: string[] = [];
  const text = textOf();
  const kinds = book.formats.map(kindOfFormat);
  let row: Row = { number: 0, cells: [] };
  let cell = { column: -1, type: '', style: 0, formula: false };
  let cells = 0;
  await archive.read(path, {
    open(tag, { r, t = 'n', s, ref = '' }) {
      text.open(tag);
      if (tag === 'c')
        cell = { column: r ? placeOf(r).column : cell.column + 1, type: t, style: Number(s ?? 0), formula: false };
      else if (tag === 'f') cell.formula = true;
      else if (tag === 'mergeCell') merged.push(ref);
      else if (tag === 'row') {
        row = { number: Number(r ?? row.number + 1), cells: [] };
        cell.column = -1;
      }
    },
    text: text.text,
    close(tag) {
      text.close(tag);
      if (tag === 'c') {
        const value = text.take();
        const missing = cell.formula && !value && cell.type !== 'str';
        const read = missing ? NO_RESULT : cellOf(value, cell.type, kinds[cell.style], book);
        if (!isEmpty(read)) put(row, cell.column, read);
      } else if (tag === 'row' && row.cells.length) {
        checkSize(rows.push(row), (cells += row.cells.length));
      }
    },
    wantsMore: () => progress(`Reading: ${figure(rows.length)} rows`).then(() => rows.length < most),
  });
  spread(merged, rows, cells);
  return rows;
}

function put({ cells }: Row, column: number, cell: Cell): void {
  while (cells.length < column) cells.push(EMPTY);
  cells[column] = cell;
}

function placeOf(reference: string): { column: number; row: number } {
  let [column, at] = [0, 0];
  for (; reference.charCodeAt(at) > 64; at++) column = column * 26 + (reference.charCodeAt(at) & 31);
  if (!column || column > MAX_COLUMNS) throw damaged();
  return { column: column - 1, row: Number(reference.slice(at)) };
}

/** A name merged down over several rows is true of each, but an amount would be counted again and again. */
function spread(ranges: string[], rows: Row[], cells: number): void {
  const places = new Map(ranges.length ? rows.map(({ number }, i) => [number, i]) : []);
  for (const range of ranges) {
    const [first = '', last = first] = range.split(':');
    const [{ column, row }, end] = [placeOf(first), placeOf(last).row];
    const at = places.get(row) ?? -1;
    const cell = rows[at]?.cells[column];
    if (!cell || isEmpty(cell)) continue;
    for (let i = at + 1, next = rows[i]; next && next.number <= end; next = rows[++i]) {
      checkSize(rows.length, (cells += Math.max(1, column + 1 - next.cells.length)));
      put(next, column, cell.number === undefined ? cell : { ...cell, number: NaN });
    }
  }
}

/** A number is the width of a format such as `00000`, which is how a spreadsheet keeps the leading zeros of a code. */
type Shown = 'date' | 'percent' | number;

function kindOfFormat(format: string): Shown {
  const bare = format.replace(/"[^"]*"|\[[^\]]*]|[\\_*].|general/gi, '');
  if (/[ymdhs]/i.test(bare)) return 'date';
  return bare.includes('%') ? 'percent' : /^0+$/.test(format) ? format.length : 0;
}

function cellOf(value: string, type: string, shown: Shown = 0, { strings, from1904 }: Book): Cell {
  if (!value) return EMPTY;
  if (type === 's') return { text: strings[Number(value)] ?? '' };
  if (type === 'e') return errorCell(value);
  if (type === 'b') return { text: String(value === '1') };
  const number = Number(value);
  if (type !== 'n' || Number.isNaN(number)) return { text: value };
  if (shown === 'date') return dateOf(number + (from1904 ? 1462 : 0));
  if (shown === 'percent') return { text: `${Number((100 * number).toPrecision(15))}%`, number };
  const text = String(Number(number.toPrecision(15)));
  return { text: shown && /^\d+$/.test(text) ? text.padStart(shown, '0') : text, number };
}

/** A workbook's dates have no zone. */
function dateOf(serial: number): Cell {
  const date = new Date(Math.round((serial - 25_569) * 86_400) * 1000);
  if (Number.isNaN(date.getTime())) return { text: '', fault: 'The cell is formatted as a date, but holds none.' };
  return { text: date.toISOString().slice(0, 19).replace('T00:00:00', '') };
}
