import { Calendar, RATE_PLACES, decimal, distinct, entryOf, invalid, isDay, parseRate } from '@tallyhouse/domain';
import { type Progress, figure } from '../read/bounds';
import { type Cell, EMPTY, isEmpty, quoted } from '../read/cell';
import { dateReadings } from '../read/dates';
import { currencyOf, numberReadings } from '../read/numbers';
import { type Readings, meanings, proven } from '../read/readings';
import { type Entry, type Field, type Kind, isRequired } from './kind';
import type { Planner } from './planner';
import type { Line } from './reshape';

const NO_VALUE = /^(?:n\/a|n\.a\.|null)$/i;
const NOT_STOCKED = /^not (?:stocked|tracked)$/i;
const PERCENT = / ?%$/;
/** Some programs write a column of whole numbers as floats. */
const FLOATED_CODE = /^[1-9]\d{3,}[.,]0$/;
const SHORTENED_CODE = /^\d(?:[.,]\d+)?E\+\d{2,}$/i;

const SPELLED = {
  number: {
    option: 'decimal',
    read: numberReadings,
    example: '1234.5',
    names: { point: 'a decimal point', comma: 'a decimal comma' },
  },
  date: {
    option: 'dateOrder',
    read: dateReadings,
    example: '2026-04-02',
    names: { dmy: 'the day first', mdy: 'the month first' },
  },
} as const;

interface Source {
  name: string;
  field: Field;
  cells: { row: number; cell: Cell; entry: Record<string, unknown> }[];
}

/** Reads every matched cell. Numbers and dates go by the column, since one cell alone may be ambiguous. */
export async function readEntries(
  kind: Kind,
  all: Line[],
  delimiter: string | null,
  planner: Planner,
  progress: Progress,
): Promise<Entry<string>[]> {
  for (const [name, field] of Object.entries(kind.fields)) {
    nameInPlaceOfSku(name, field, all, planner);
    splitUnit(name, field, all);
  }
  const read = withoutUnstocked(kind, all, planner).map(({ row, cells }) => ({ row, cells, entry: { row } }));
  const sources: Source[] = [];
  const step = (field: Field): Promise<void> => progress(`Checking ${figure(read.length)} rows: ${field.label}`);
  for (const [name, field] of Object.entries(kind.fields)) {
    if (!read.some(({ cells }) => cells[name])) continue;
    await step(field);
    const cells = read
      .map(({ row, cells, entry }): Source['cells'][number] => ({ row, cell: cells[name] ?? EMPTY, entry }))
      .filter(({ row, cell }) => isUsable(cell, row, name, field, planner));
    sources.push({ name, field, cells });
    if (field.cost && cells.length && !planner.caller.seesCosts)
      planner.problem(null, name, 'Costs need the permission to see them. Leave this column unmatched.', 'map');
    if (field.type in SPELLED) continue;
    // An export heads a column with its field's name, and its codes are exact.
    const isFloats =
      field.type === 'code' &&
      !planner.format?.exact &&
      planner.columnOf(name)?.heading !== name &&
      cells.length > 0 &&
      cells.every(({ cell }) => FLOATED_CODE.test(cell.text));
    if (isFloats) planner.notice(`${field.label} is read without the ".0" that each code ends in.`);
    for (const { row, cell, entry } of cells)
      entry[name] = planner.attempt(row, name, () => textOf(isFloats ? { text: cell.text.slice(0, -2) } : cell, field));
  }
  // Where commas separate the fields, 1.234 has a decimal point unless the file shows otherwise.
  const usualMark = (cell: Cell): string | undefined =>
    delimiter === ',' && !cell.text.includes(',') ? 'point' : undefined;
  await readSpelled('number', sources, planner, usualMark, step);
  await readSpelled('date', sources, planner, () => undefined, step);
  return read.map(({ entry }) => entry as Entry<string>);
}

function nameInPlaceOfSku(name: string, { namedBy, label }: Field, lines: Line[], planner: Planner): void {
  if (!namedBy || !planner.options.namesAsSkus) return;
  for (const { row, cells } of lines) {
    const title = cells[namedBy];
    if (!cells[name] || !isEmpty(cells[name]) || !title?.text) continue;
    cells[name] = title;
    planner.notice(`${label} is empty, so the product goes by its name`, row);
  }
}

function splitUnit(name: string, { unit }: Field, lines: Line[]): void {
  for (const { cells } of unit ? lines : []) {
    const text = cells[name]?.text ?? '';
    const found = unit?.pattern.exec(text);
    if (!unit || !found) continue;
    cells[name] = { text: text.slice(0, found.index) };
    cells[unit.field] = { text: found[1] ?? '' };
  }
}

/** An export lists what it does not count, with no quantity. In a list made by hand, that is a cell that was forgotten. */
function withoutUnstocked({ stockField = '', fields }: Kind, lines: Line[], planner: Planner): Line[] {
  const isSpread = lines.some(({ row }, i) => row === lines[i + 1]?.row);
  return lines.filter(({ row, cells }) => {
    const cell = cells[stockField];
    if (!cell || !(NOT_STOCKED.test(cell.text) || (isEmpty(cell) && (planner.format ?? isSpread)))) return true;
    cells[stockField] = EMPTY;
    if (!fields[stockField]?.required) return true;
    planner.notice('Items that have no quantity, or are not stocked at a location, are left out there', row);
    return false;
  });
}

function isUsable(cell: Cell, row: number, name: string, field: Field, planner: Planner): boolean {
  const required = isRequired(field, planner.options);
  if (!required && field.type in SPELLED && NO_VALUE.test(cell.text)) {
    planner.notice(`${field.label} says ${quoted(cell.text)}, which is taken as empty`, row);
    return false;
  }
  if (required && /[\t\n]/.test(cell.text))
    planner.notice(`${field.label} holds a line break or a tab, which is kept`, row);
  const fault =
    cell.fault ??
    (field.type === 'number' && Number.isNaN(cell.number)
      ? 'The cell is merged with the one above. Give each row its own number.'
      : undefined);
  if (fault) planner.problem(row, name, fault);
  else if (required && !cell.text) {
    const couldGoByName = !planner.options.namesAsSkus && planner.columnOf(field.namedBy ?? '');
    planner.problem(row, name, `${field.label} is empty.`, couldGoByName ? 'namesAsSkus' : undefined);
  }
  return !fault && !!cell.text;
}

function textOf({ text: value, number = 0 }: Cell, field: Field): string {
  if (field.type === 'code' && (SHORTENED_CODE.test(value) || number >= 1e15))
    throw invalid(`A spreadsheet has cut this code to ${value}. Format the column as text, and enter it again.`);
  if (field.max && [...value].length > field.max) throw invalid(`It is over the limit of ${field.max} characters.`);
  return field.read ? field.read(value) : value;
}

async function readSpelled(
  type: keyof typeof SPELLED,
  sources: Source[],
  planner: Planner,
  usual: (cell: Cell) => string | undefined,
  step: (field: Field) => Promise<void>,
): Promise<void> {
  const { option, read, example } = SPELLED[type];
  const names: Record<string, string> = SPELLED[type].names;
  const told = planner.options[option];
  const columns: (Source & { all: Readings<string>[] })[] = [];
  for (const source of sources.filter(({ field }) => field.type === type)) {
    await step(source.field);
    // Dates and prices come again and again.
    const seen = new Map<string | number, Readings<string>>();
    const all = source.cells.map(({ cell }) =>
      entryOf(seen, cell.number === undefined || isPercent(cell, source.field) ? cell.text : cell.number, () =>
        read(isPercent(cell, source.field) ? { text: cell.text.replace(PERCENT, '') } : cell),
      ),
    );
    columns.push({ ...source, all });
  }
  const inFile = proven(columns.flatMap(({ all }) => all));
  const calendar = new Calendar(planner.caller.timeZone);
  for (const { name, field, cells, all } of columns) {
    await step(field);
    const shown = proven(all) ?? inFile;
    const anyCommas = cells.some(({ cell }, i) => !usual(cell) && meanings(all[i] ?? {}).length > 1);
    if (type === 'number') checkCurrencies(name, cells, planner);
    for (const [i, { row, cell, entry }] of cells.entries()) {
      const readings = all[i] ?? {};
      const [first, second] = meanings(readings);
      const convention = told ?? (second ? (shown ?? (anyCommas ? undefined : usual(cell))) : undefined);
      const settled = convention && convention !== 'mixed' ? convention : undefined;
      if (second && !settled) askAbout(type, name, row, cell, readings, planner);
      if (second && settled && !told && shown)
        planner.notice(`${field.label} is read with ${names[settled]}, as other cells show.`);
      entry[name] = planner.attempt(row, name, () => {
        if (!first) throw invalid(`${quoted(cell.text)} is not a ${type}. Write it like ${example}.`);
        const value = settled ? readings[settled] : first;
        if (!value) throw invalid(`${quoted(cell.text)} is not a ${type} with ${names[settled ?? '']}.`);
        if (second && !settled) return type === 'number' ? value : undefined;
        if (type === 'date') return checkedDate(value, field, calendar);
        if (field.rate) return checkedRate(value, field, row, planner);
        return checkedNumber(value, field, row, planner) + (isPercent(cell, field) ? '%' : '');
      });
    }
  }
}

const isPercent = ({ text }: Cell, { percent }: Field): boolean => !!percent && PERCENT.test(text);

function askAbout(
  type: keyof typeof SPELLED,
  name: string,
  row: number,
  cell: Cell,
  readings: Readings<string>,
  planner: Planner,
): void {
  const { option, names } = SPELLED[type];
  if (planner.questions.some((question) => question.option === option)) return;
  const column = planner.columnOf(name);
  const shown = (value = ''): string =>
    type === 'date' ? new Calendar('UTC').format(value.slice(0, 10), 'd MMMM yyyy') : value;
  planner.questions.push({
    option,
    text: `Row ${row}, column ${column?.letter} (${column?.heading}): ${quoted(cell.text)} is ambiguous. Which is meant?`,
    choices: Object.entries<string>(names).map(([value, how]) => ({
      value,
      label: `${shown(readings[value])}, with ${how}`,
    })),
  });
}

function checkCurrencies(name: string, cells: Source['cells'], planner: Planner): void {
  const currencies = distinct(cells.flatMap(({ cell }) => currencyOf(cell.text) ?? []));
  if (currencies.length > 1)
    planner.problem(null, name, `The column mixes ${currencies.join(' and ')}. Use one currency.`);
}

function checkedNumber(exact: string, field: Field, row: number, planner: Planner): string {
  const [kept = exact, dropped] = /^(.*\.\d{6})(\d+)$/.exec(exact)?.slice(1) ?? [];
  const lastPlace = exact.startsWith('-') ? '-0.000001' : '0.000001';
  const value = decimal.add(decimal.parse(kept), dropped && dropped >= '5' ? lastPlace : '0');
  if (dropped && decimal.isZero(value)) throw invalid(`${exact} is too small: numbers have at most 6 decimals.`);
  if (dropped) planner.notice(`${field.label} is rounded to 6 decimals`, row);
  if (!field.unbounded && value.startsWith('-')) throw invalid(`${field.label} cannot be negative, but is ${value}.`);
  return value;
}

/** A spreadsheet gives a rate that it has worked out more decimals than the API takes. */
function checkedRate(exact: string, { label }: Field, row: number, planner: Planner): string {
  const [, whole = '', fraction = ''] = /^(\d+)\.(\d+)$/.exec(exact) ?? [];
  if (fraction.length <= RATE_PLACES) return parseRate(exact);
  planner.notice(`${label} is rounded to ${RATE_PLACES} decimals`, row);
  const digits = String((BigInt(whole + fraction.slice(0, RATE_PLACES + 1)) + 5n) / 10n).padStart(RATE_PLACES + 1, '0');
  return parseRate(`${digits.slice(0, -RATE_PLACES)}.${digits.slice(-RATE_PLACES)}`);
}

export function checkedDate(date: string, { unbounded }: Pick<Field, 'unbounded'>, calendar: Calendar): string {
  const now = new Date();
  // Only a date near today needs the time zone, which is slow to apply to every row.
  const isOld = date < new Date(now.getTime() - 2 * 86_400_000).toISOString();
  if (!unbounded && !isOld) calendar.effectiveAt(date, now.toISOString());
  return unbounded && !isDay(date) ? date.slice(0, 10) : date;
}
