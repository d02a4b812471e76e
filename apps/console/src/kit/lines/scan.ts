import { decimal, fold } from '@tallyhouse/domain';
import { type Line, type Quantity, amountOf, textOf, withFields } from './line';

export interface Scan {
  /** The line that it makes if none fits. */
  fresh: Line;
  /** What it says about the stock: the packing and lot of a short code, and the bin that was scanned before it. */
  item: Record<string, string>;
  /** The key of the product's line that the user is working on. */
  working: string | undefined;
  /** A serial number takes a line of its own. */
  serial: boolean;
}

export const LOT_AND_BIN = ['lotId', 'sublocation'];

const isExpected = (line: Line): boolean => line._expected !== undefined;

/** Whether nothing about a line contradicts the scan. */
function agrees(line: Line, { fresh, item, serial }: Scan): boolean {
  const same = (name: string): boolean => fold(textOf(line[name])) === fold(item[name] ?? '');
  const unclaimed = (name: string): boolean => !!line._skip && !line[name] && name !== 'packing';
  return (
    line.product === fresh.product &&
    (!serial || !!line._skip) &&
    // A unit's barcode does not count as a case, unless cases are what is expected.
    (same('packing') || isExpected(line)) &&
    Object.keys(item).every((name) => same(name) || unclaimed(name)) &&
    (line._scanned ?? []).every((name) => !line[name] || same(name))
  );
}

/**
 * The lines that a scan may mean, from the first rule that gives any. A scan that names no lot or bin joins a line that
 * has one only if the user is working on that line, or the form listed it.
 */
function linesMeant(lines: Line[], scan: Scan, quantity: Quantity): Line[] {
  const agreeing = lines.filter((line) => agrees(line, scan));
  const isOpen = (line: Line): boolean =>
    isExpected(line) && decimal.compare(amountOf(line[quantity.name]), line._expected ?? '0') < 0;
  const working = agreeing.filter((line) => line._key === scan.working);
  const choices = [
    working.filter((line) => !isExpected(line) || isOpen(line)),
    agreeing.filter(isOpen).slice(0, 1),
    working,
    agreeing.filter((line) => LOT_AND_BIN.every((name) => !line[name] || scan.item[name])).slice(-1),
    agreeing.filter(isExpected).slice(-1),
    agreeing.filter((line) => line._needs),
  ];
  return choices.find((each) => each.length) ?? [];
}

export interface Added {
  lines: Line[];
  line: Line;
  /** Several listed lots fitted, so the scan took a line of its own. */
  whichLot: boolean;
}

/** Adds a scan to the line for the same stock, or makes a new line. Throws where it would have to guess the bin. */
export function addScan(lines: Line[], scan: Scan, quantity: Quantity): Added {
  const { fresh, item } = scan;
  const meant = linesMeant(lines, scan, quantity);
  if (new Set(meant.map((line) => textOf(line['sublocation']))).size > 1)
    throw new Error(`${fresh.product} is listed in several bins. Scan its bin first.`);
  const [first] = meant;
  const found = meant.length === 1 ? first : undefined;
  const sum = decimal.add(amountOf(found?.[quantity.name]), amountOf(fresh[quantity.name]));
  const line = withFields(
    found ?? { ...fresh, sublocation: first?.['sublocation'] },
    { ...item, [quantity.name]: sum, _scanned: Object.keys(item) },
    quantity,
  );
  return {
    lines: found ? lines.with(lines.indexOf(found), line) : [...lines, line],
    line,
    whichLot: meant.length > 1,
  };
}
