import type { Cell as SheetCell, CellValue, Worksheet } from 'exceljs';
import { type Cell, type Row, Unreadable, errorCell, quoted, tidy } from './cell';
import type { HeaderScore } from './delimited';

const NO_RESULT: Cell = {
  text: '',
  fault: 'The formula has no saved result. Open the workbook in a spreadsheet program and save it.',
};

export async function readWorkbook(
  bytes: Uint8Array,
  score: HeaderScore,
  asked?: string,
): Promise<{ rows: Row[]; sheet: string; sheets: string[] }> {
  const all = await sheetsOf(bytes);
  const sheets = all.map(({ name }) => name);
  const wanted = all.filter(({ name, state }) =>
    asked ? name.toLowerCase() === asked.toLowerCase() : state !== 'hidden' && state !== 'veryHidden',
  );
  const read = wanted.map((sheet) => ({ sheet: sheet.name, rows: rowsOf(sheet) })).filter(({ rows }) => rows.length);
  const top = Math.max(...read.map(({ rows }) => score(rows)));
  const [best, ...rivals] = read.filter(({ rows }) => score(rows) === top);
  if (!best && asked) throw new Unreadable(`No sheet ${quoted(asked)} has rows. The sheets are: ${sheets.join(', ')}.`);
  if (!best) throw new Unreadable('The file is empty.');
  if (!rivals.length) return { ...best, sheets };
  const text = 'Several sheets fit. Which one is to be imported?';
  const choices = [best, ...rivals].map(({ sheet }) => ({ value: sheet, label: `The sheet ${sheet}` }));
  throw new Unreadable(text, { option: 'sheet', text, choices });
}

async function sheetsOf(bytes: Uint8Array): Promise<Worksheet[]> {
  const { default: excel } = await import('exceljs');
  const sheets = await new excel.Workbook().xlsx.load(new Uint8Array(bytes).buffer).then(
    ({ worksheets }) => worksheets,
    () => [],
  );
  if (!sheets.length) throw new Unreadable('The file is damaged, or is not an xlsx workbook. Save it as xlsx or CSV.');
  return sheets;
}

function rowsOf(sheet: Worksheet): Row[] {
  const rows: Row[] = [];
  let isCalculated = false;
  sheet.eachRow((row, number) => {
    row.eachCell(({ formula, result }) => (isCalculated ||= !!formula && result !== undefined));
    rows.push({ number, cells: Array.from({ length: row.cellCount }, (_, i) => cellOf(row.getCell(i + 1))) });
  });
  // ExcelJS cannot tell a result of "" from none. If other formulas have results, the sheet was calculated.
  if (!isCalculated) return rows;
  return rows.map(({ number, cells }) => ({
    number,
    cells: cells.map((cell) => (cell === NO_RESULT ? { text: '' } : cell)),
  }));
}

function cellOf(cell: SheetCell): Cell {
  const { master } = cell;
  if (master.col !== cell.col) return { text: '' };
  const read = master.formula ? resultOf(master) : valueOf(master.value, master.numFmt);
  // A name merged down over several rows is true of each, but an amount would be counted again and again.
  return master.row === cell.row || read.number === undefined ? read : { ...read, number: NaN };
}

function resultOf({ result, numFmt }: SheetCell): Cell {
  return result === undefined ? NO_RESULT : valueOf(result, numFmt);
}

function valueOf(value: CellValue, format: string | undefined): Cell {
  if (value === null || value === undefined) return { text: '' };
  if (typeof value === 'number') return { text: shown(value, format ?? ''), number: value };
  if (typeof value !== 'object') return { text: tidy(String(value)) };
  if (value instanceof Date) return dateOf(value);
  if ('error' in value) return errorCell(value.error);
  if ('richText' in value) return { text: tidy(value.richText.map(({ text }) => text).join('')) };
  return valueOf('text' in value ? value.text : value.result, format);
}

/** A format such as `00000` is how a spreadsheet keeps the leading zeros of a code. */
function shown(value: number, format: string): string {
  const text = String(Number(value.toPrecision(15)));
  return /^0+$/.test(format) && /^\d+$/.test(text) ? text.padStart(format.length, '0') : text;
}

/** A workbook's dates have no zone. ExcelJS gives their wall time as UTC. */
function dateOf(value: Date): Cell {
  if (Number.isNaN(value.getTime())) return { text: '', fault: 'The cell is formatted as a date, but holds none.' };
  const moment = new Date(Math.round(value.getTime() / 1000) * 1000).toISOString().slice(0, 19);
  return { text: moment.replace('T00:00:00', '') };
}
