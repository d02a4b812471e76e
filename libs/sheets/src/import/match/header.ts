import { type Cell, type Row, Unreadable, isEmpty, quoted } from '../../read/cell';
import { dateReadings } from '../../read/dates';
import { isNumber } from '../../read/numbers';
import { meanings } from '../../read/readings';
import { TITLE_ROWS, type Vocabulary } from './vocabulary';

const widthOf = ({ cells }: Row): number => cells.filter((cell) => !isEmpty(cell)).length;
const isFigure = (cell: Cell): boolean => isNumber(cell) || meanings(dateReadings(cell)).length > 0;

/** Stands in for the header of a file that has none. */
const noHeader = (rows: Row[]): Row => ({
  number: 0,
  cells: Array.from({ length: rows.reduce((most, { cells }) => Math.max(most, cells.length), 0) }, () => ({
    text: '',
  })),
});

/**
 * The row that names the most fields. One usual word may as well be data, so where no row names two, the first wide row
 * is judged by the rows below it: a header has words where they have figures.
 */
export function headerOf(
  rows: Row[],
  vocabulary: Vocabulary,
  told: number | undefined,
  isKnown: (header: Row) => boolean,
): Row {
  if (told === 0) return noHeader(rows);
  if (told !== undefined) {
    const header = rows.find(({ number }) => number === told);
    if (!header) throw new Unreadable(`Row ${told} is empty, so it cannot be the header.`);
    return header;
  }
  const top = rows.slice(0, TITLE_ROWS);
  const scores = top.map((row) => vocabulary.scoreOf(row));
  const most = Math.max(...scores);
  const widest = Math.max(...top.map(widthOf));
  const first = top.find((row) => 2 * widthOf(row) > widest) ?? noHeader(rows);
  const best = top[scores.indexOf(most)] ?? first;
  if (most > 1) return best;
  if (isKnown(first)) return first;
  const below = top.filter(({ number }) => number > first.number);
  const figures = first.cells.filter((cell, i) => {
    const filled = below.flatMap(({ cells }) => (cells[i]?.text ? cells[i] : []));
    return !!cell.text && 2 * filled.filter(isFigure).length > filled.length;
  });
  if (figures.length && figures.every(isFigure)) return noHeader(rows);
  if ((most === 1 && best === first) || (figures.length && !figures.some(isFigure))) return first;
  const row = most ? best : first;
  const text = `Row ${row.number} reads ${quoted(row.cells.map((cell) => cell.text).join(', '))}. Is it the header?`;
  throw new Unreadable(text, {
    option: 'headerRow',
    text,
    choices: [
      { value: String(row.number), label: `Row ${row.number} is the header` },
      { value: '0', label: 'The file has no header' },
    ],
  });
}
