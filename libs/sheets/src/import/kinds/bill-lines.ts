import { Calendar, decimal, entryOf, fold } from '@tallyhouse/domain';
import type { Entry } from '../kind';
import type { Planner } from '../planner';
import { leaveOut } from './lines';

export type BillEntry = Entry<
  'product' | 'component' | 'quantity' | 'batch' | 'level' | 'startDate' | 'endDate' | 'active'
>;

/** The lines that are in force today, each with the product that it makes and its quantity for one unit. */
export function presentLines<E extends BillEntry>(all: E[], planner: Planner): E[] {
  const today = new Calendar(planner.caller.timeZone).dayOf(new Date().toISOString());
  const rules: [(line: E) => boolean, string][] = [
    [({ endDate = today }) => endDate < today, 'Lines that have ended are left out'],
    [({ startDate = today }) => startDate > today, 'Lines that have not begun are left out'],
    [({ active }) => active === 'false', 'Lines that are not active are left out'],
  ];
  return rules
    .reduce((lines, [unwanted, notice]) => leaveOut(lines, unwanted, notice, planner), withProducts(all, planner))
    .map((line) => perUnit(line, planner));
}

function withProducts<E extends BillEntry>(lines: E[], planner: Planner): E[] {
  const { product: top } = planner.options;
  if (!top) return lines;
  if (planner.columnOf('product')) {
    if (lines.every(({ product = top }) => fold(product) !== fold(top)))
      planner.problem(null, 'product', `The file names what each line makes, and none makes ${top}.`, 'product');
    return lines.map((line) => ({ ...line, product: line.product ?? top }));
  }
  const isOutline = lines.some(({ level = '' }) => /\d\.[1-9]/.test(level));
  const depthOf = ({ level = '1' }: E): number =>
    isOutline ? level.split('.').length : Number(/\d+/.exec(level)?.[0] ?? 1);
  // An indented bill lists a part's own components below it, wherever that part is used.
  const path: E[] = [];
  const firstUse = new Map<string, E | undefined>();
  return lines.flatMap((line) => {
    while (path.length && depthOf(path.at(-1) ?? line) >= depthOf(line)) path.pop();
    const parent = path.at(-1);
    const product = parent?.component ?? top;
    path.push(line);
    if (line === lines[0] && line.level && fold(line.component ?? '') === fold(top)) return [];
    if (parent && product !== top)
      planner.notice('Lines of a deeper level make up the bill of the part above them', line.row);
    if (entryOf(firstUse, fold(product), () => parent) === parent) return { ...line, product };
    planner.notice("A part's bill is taken from where it is first listed", line.row);
    return [];
  });
}

function perUnit<E extends BillEntry>(line: E, planner: Planner): E {
  const { row, quantity, batch = '1' } = line;
  if (batch === '0') planner.problem(row, 'batch', 'A bill must make more than nothing.');
  if (!quantity || batch === '0' || batch === '1') return line;
  const each = decimal.divide(quantity, batch);
  planner.notice('Quantities for a batch are divided by its size', row);
  if (decimal.multiply(each, batch) !== quantity)
    planner.warn('The quantity for one unit is rounded to 6 decimals', row);
  return { ...line, quantity: each };
}
