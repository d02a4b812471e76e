import { entryOf } from '@tallyhouse/domain';
import { decodeHTML } from 'entities';
import { type Cell, EMPTY, type Row, isEmpty, tidy } from '../read/cell';
import type { Format } from './formats';
import type { Kind } from './kind';
import type { Match } from './match/columns';
import type { Planner } from './planner';

/** One row's cells by field, as a plain file would have them. A row with a column for each location gives several. */
export interface Line {
  row: number;
  cells: Record<string, Cell>;
}

/** What a system calls the only variant of a product. */
const NO_VARIANT = /^(?:default title|regular|-)?$/i;
const OPTIONS_ADDED = "A variant's options go after its title";

const firstFilled = ({ cells }: Row, places: number[]): Cell =>
  cells[places.find((i) => !isEmpty(cells[i])) ?? -1] ?? EMPTY;

/** Undoes the shapes that exports have: rows that lean on others, rows that are no data, and a column per location. */
export function linesOf(kind: Kind, body: Row[], match: Match, planner: Planner): Line[] {
  const { format, headings, sources, byLocation } = match;
  const rows = format?.groups ? ungrouped(body, format.groups, match, planner) : body;
  if (format?.inherit) inherit(rows, format.inherit, match, planner);
  const whole = format?.lines ? continued(rows, format.lines, match, planner) : rows;
  const variant = headings.all(format?.variant ?? '');
  const translate = translator(kind, format, planner);
  const { location } = planner.options;
  const moved = location && byLocation.size === 1 ? [...byLocation.keys()][0] : undefined;
  if (moved && moved !== location) planner.warn(`The file's only location, ${moved}, is taken as ${location}`);
  const locationOf = (name: string): Cell =>
    moved || planner.options.map?.['location'] === '' ? EMPTY : { text: name };
  return withoutUnwanted(whole, match, planner).flatMap((row: Row & { head?: number }) => {
    const cells: Line['cells'] = {};
    for (const [field, places] of sources) cells[field] = translate(field, firstFilled(row, places), row.number);
    const options = variant.map((i) => row.cells[i]?.text ?? '').filter((text) => !NO_VARIANT.test(text));
    const title = cells['title']?.text;
    if (title && options.length && options.join() !== title) {
      cells['title'] = { text: `${title} - ${options.join(' / ')}` };
      planner.notice(OPTIONS_ADDED, row.number);
    }
    if (row.head && 'bill' in kind.fields) cells['bill'] ??= { text: `row ${row.head}` };
    const { stockField } = kind;
    if (!byLocation.size || !stockField) return { row: row.number, cells };
    return [...byLocation].map(([name, places]) => ({
      row: row.number,
      cells: {
        ...cells,
        location: locationOf(name),
        [stockField]: translate(stockField, firstFilled(row, places), row.number),
      },
    }));
  });
}

/** It fills the row itself, so that one which is skipped and written out stands alone. */
function fill({ cells }: Row, from: Row, places: number[]): void {
  for (const i of places) {
    while (cells.length <= i) cells.push(EMPTY);
    if (isEmpty(cells[i])) cells[i] = from.cells[i] ?? EMPTY;
  }
}

function ungrouped(rows: Row[], names: string, { headings, columns }: Match, planner: Planner): Row[] {
  const places = headings.all(names);
  const ofLines = columns.flatMap(({ field }, i) => (field && !places.includes(i) ? i : []));
  let head: Row | undefined;
  return rows.filter((row) => {
    if (!isEmpty(firstFilled(row, places))) head = row;
    else if (head) fill(row, head, places);
    const isData = row !== head || !isEmpty(firstFilled(row, ofLines));
    if (!isData) planner.notice('Rows that head a group apply to the rows below them', row.number);
    return isData;
  });
}

function inherit(
  rows: Row[],
  rule: NonNullable<Format['inherit']>,
  { headings, sources }: Match,
  planner: Planner,
): void {
  const [options, [title = -1] = []] = [headings.all(rule.options ?? ''), sources.get('title')];
  const [parent, keys, places] = [headings.all(rule.parent), headings.all(rule.key), headings.all(rule.cells)];
  const byKey = new Map<string, Row>();
  for (const row of rows) for (const i of keys) entryOf(byKey, row.cells[i]?.text ?? '', () => row);
  byKey.delete('');
  for (const row of rows) {
    // WooCommerce names a parent that has no SKU as "id:12".
    const from = byKey.get(firstFilled(row, parent).text.replace(/^id:/, ''));
    if (!from || from === row) continue;
    fill(row, from, places);
    const [name, own] = [row.cells[title]?.text, options.flatMap((i) => row.cells[i]?.text || [])];
    if (!name || !own.length || name !== from.cells[title]?.text) continue;
    row.cells[title] = { text: `${name} - ${own.join(', ')}` };
    planner.notice(OPTIONS_ADDED, row.number);
  }
}

function continued(rows: Row[], pattern: RegExp, { columns }: Match, planner: Planner): (Row & { head: number })[] {
  const isLine = columns.map(({ heading }) => pattern.test(heading));
  const fills = ({ cells }: Row, ofLine: boolean): boolean =>
    columns.some(({ field }, i) => field && isLine[i] === ofLine && !isEmpty(cells[i]));
  let head: Row | undefined;
  return rows.flatMap((row) => {
    if (!head || fills(row, false)) head = row;
    const { number, cells } = head;
    if (fills(row, true))
      return { number: row.number, head: number, cells: isLine.map((own, i) => (own ? row.cells : cells)[i] ?? EMPTY) };
    planner.notice('Rows that hold no line are left out', row.number);
    return [];
  });
}

function withoutUnwanted<R extends Row>(rows: R[], { format, headings }: Match, planner: Planner): R[] {
  const rules = (format?.leaveOut ?? []).map(({ rows: what, where }) => ({
    what,
    tests: Object.entries(where).map(([names, pattern]) => ({ places: headings.all(names), pattern })),
  }));
  const ids = headings.all(format?.rowId ?? '');
  const seen = new Set<string>();
  return rows.filter((row) => {
    const id = firstFilled(row, ids).text;
    const what = seen.has(id)
      ? 'Repeated rows'
      : rules.find(({ tests }) => tests.every(({ places, pattern }) => pattern.test(firstFilled(row, places).text)))
          ?.what;
    if (id) seen.add(id);
    if (what) planner.notice(`${what} are left out`, row.number);
    return !what;
  });
}

const wordOf = (text: string): string => text.trim().toLowerCase().replaceAll('_', ' ');

/** Turns a cell as a system spells it into one as we do. */
function translator(
  { fields }: Kind,
  format: Format | undefined,
  planner: Planner,
): (field: string, cell: Cell, row: number) => Cell {
  const rules = new Map(
    Object.entries(fields).map(([name, { type, alias = '', label }]) => {
      const words = Object.entries(format?.words?.[name] ?? format?.words?.[alias] ?? {}).flatMap(([ours, theirs]) =>
        theirs.split('|').map((word) => [wordOf(word), ours] as const),
      );
      const guarded = type !== 'text' && !(type === 'code' && planner.columnOf(name)?.heading === name);
      return [name, { label, guarded, words: new Map(words), part: format?.parts?.[name] ?? format?.parts?.[alias] }];
    }),
  );
  return (field, cell, row) => {
    const rule = rules.get(field);
    if (!rule || !cell.text) return cell;
    let { text } = cell;
    if (!format?.exact && (text === 'NULL' || text === '\\N')) {
      planner.notice(`${rule.label} says "${text}", which is taken as empty`, row);
      return EMPTY;
    }
    if (!format?.exact && rule.guarded && /^'(?:[\d+]|[^\s']+$)/.test(text)) {
      planner.notice(`${rule.label} is read without the apostrophe before it`, row);
      text = text.slice(1);
    }
    if (rule.words.size) text = rule.words.get(wordOf(text)) ?? text;
    text = rule.part?.exec(text)?.[1] ?? text;
    if (format?.escapedBreaks && field === 'description')
      text = text.replace(/\\?\\n/g, (found) => (found.length > 2 ? '\\n' : '\n'));
    if (format?.html && field === 'description') text = plainText(text);
    return text === cell.text ? cell : { text };
  };
}

function plainText(html: string): string {
  const text = html
    .replace(/<(style|script)\b[^]*?(?:<\/\1>|$)|<!--[^]*?(?:-->|$)/gi, '')
    .replace(/<(?:br|li|\/p|\/div|\/h\d|\/tr|\/ul)\b[^<>]*>/gi, '\n')
    .replace(/<\/?[a-z][^<>]*>/gi, '');
  return tidy(decodeHTML(text))
    .split('\n')
    .flatMap((line) => line.trim() || [])
    .join('\n');
}
