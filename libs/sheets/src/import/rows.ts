import { type Cell, type Row, isEmpty } from '../read/cell';
import { isNumber } from '../read/numbers';
import type { Kind } from './kind';
import type { Planner } from './planner';
import type { Table } from './table';

const TOTAL = /^(?:(?:grand |sub-? ?)?totals?|sum|summe|gesamt):?$/i;
/** What a row under the header says of its columns: "(pcs)", "EUR", "-". */
const UNIT = /^(?:[([].{0,12}[)\]]|-|\p{Sc}|USD|EUR|GBP|pcs|ea|units?|kg|g|lbs?|m|m3|m³|cm|mm|%)$/iu;

/** The rows below the header that hold data. Each one that is left out is noted. */
export function dataRows(kind: Kind, table: Table, planner: Planner): Row[] {
  const body = withoutFooter(kind, withoutUnits(kind, table, planner), planner);
  const rows = withoutTotals(table.header, body, planner);
  if (table.delimiter) checkWidths(table.header, rows, planner);
  return rows;
}

/** A remark at the end: one cell of words, after an empty row, where a row of data needs more than one. */
function withoutFooter({ fields }: Kind, body: Row[], planner: Planner): Row[] {
  if (Object.values(fields).filter(({ required }) => required).length < 2) return body;
  const isRemark = ({ cells }: Row): boolean => {
    const [only, other] = cells.filter((cell) => !isEmpty(cell));
    return !other && !!only?.text.includes(' ');
  };
  const end = body.findLastIndex((row) => !isRemark(row)) + 1;
  const [last, next] = [body[end - 1], body[end]];
  if (!last || !next || next.number === last.number + 1) return body;
  for (const { number } of body.slice(end)) planner.notice('Remarks below the table are left out', number);
  return body.slice(0, end);
}

function withoutUnits({ fields }: Kind, { body, match: { columns } }: Table, planner: Planner): Row[] {
  const [first, ...rest] = body;
  const isUnit = ({ text }: Cell, i: number): boolean => {
    const field = fields[columns[i]?.field ?? ''];
    // A SKU may well be "M".
    return !text || (UNIT.test(text) && (!field?.required || field.type === 'number'));
  };
  if (!first?.cells.every(isUnit)) return body;
  planner.notice('The row of units is left out', first.number);
  return rest;
}

function withoutTotals(header: Row, body: Row[], planner: Planner): Row[] {
  return body.filter(({ number, cells }, i) => {
    const isTotal =
      i > 0 &&
      cells.some(({ text }) => TOTAL.test(text)) &&
      cells.filter((cell) => !isEmpty(cell) && !isNumber(cell)).length === 1 &&
      (i === body.length - 1 || cells.length < header.cells.length || cells.some(isEmpty));
    const isHeader = header.cells.every(({ text }, at) => text === (cells[at]?.text ?? ''));
    if (isTotal) planner.notice('Totals are left out', number);
    if (isHeader) planner.notice('The repeated header is left out', number);
    return !isTotal && !isHeader;
  });
}

/** An unquoted `13,75` splits in two, and shifts the rest of its row. */
function checkWidths({ cells: { length: width } }: Row, rows: Row[], planner: Planner): void {
  const someFit = rows.some(({ cells }) => cells.length === width);
  for (const { number, cells } of rows) {
    if (cells.length <= width || (!someFit && cells.slice(width).every(isEmpty))) continue;
    const advice = 'Put quotation marks around values that hold the separator.';
    planner.problem(number, null, `The row has ${cells.length} cells, and the header has ${width}. ${advice}`);
  }
}
