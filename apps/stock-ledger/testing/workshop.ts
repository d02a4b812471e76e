// Steps of a build for a scene. It makes KIT out of PART, and OFFCUT is a third product.
import type { Operation } from '@tallyhouse/contracts';
import { fromScaled, total } from '@tallyhouse/domain';
import { ProductStock } from '../src/book/product-stock';
import { StockType } from '../src/entry/codes';
import { type Details, type Scene, type Step, received, started } from './scene';

const PRODUCTS = { PART: 1, KIT: 2, OFFCUT: 3 };
export type Name = keyof typeof PRODUCTS;

export interface Line {
  units: number;
  of?: Name;
  lot?: string;
  costShare?: number;
}

const linesOf = (lines: (number | Line)[], usual: Name) =>
  lines
    .map((each) => (typeof each === 'number' ? { units: each } : each))
    .map(({ units, of = usual, lot = '', costShare }: Line, line) => ({
      line,
      product: PRODUCTS[of],
      units: String(units),
      lot,
      packing: '',
      sublocation: null,
      costShare: costShare?.toString(),
    }));

/** A step with the heading of `like`, and a body of its own. */
const as =
  (like: Step, body: (operation: Operation & { lines: object[] }) => object): Step =>
  (scene) => {
    if (!scene.book.stocks.has(PRODUCTS.OFFCUT)) scene.book.stocks.set(PRODUCTS.OFFCUT, new ProductStock());
    const { operations, limit } = like(scene) ?? { operations: [] };
    return {
      limit,
      operations: operations.map((each) => ({ ...each, ...body(each as Parameters<typeof body>[0]) }) as Operation),
    };
  };

const build = (details: Details) => started(0, { as: 'build', ...details });

export const bought = (units: number, of: Name, details: Details = {}) =>
  as(received(units, details), ({ lines }) => ({ lines: [{ ...lines[0], product: PRODUCTS[of] }] }));

export const issued = (lines: (number | Line)[], details: Details = {}) =>
  as(build(details), () => ({ lines: linesOf(lines, 'PART') }));

export const revised = (lines: (number | Line)[], details: Details = {}) =>
  as(build(details), () => ({ op: 'reviseBuild', lines: linesOf(lines, 'PART') }));

/** `part` is so many of the units that are left to make. */
export function produced(
  lines: (number | Line)[],
  { part, labor = 0, apart = false, ...details }: Details & { part?: number[]; labor?: number; apart?: boolean } = {},
) {
  return as(build(details), () => ({
    op: 'produceBuild',
    lines: linesOf(lines, 'KIT'),
    part: part ? { units: String(part[0]), of: String(part[1]) } : null,
    byUnitCost: apart,
    labor: String(labor),
    overhead: '0',
  }));
}

/** What each product is worth, leaving out those that are worth nothing. */
export function valuesIn({ book }: Scene) {
  const values = Object.entries(PRODUCTS).map(([name, key]) => [name, book.stocks.get(key)?.pool.value ?? 0n] as const);
  return Object.fromEntries(
    values.filter(([, value]) => value).map(([name, value]) => [name, Number(fromScaled(value))]),
  );
}

/** The units of all products that builds hold. */
export function unitsInProgress({ book }: Scene) {
  const items = [...book.stocks.values()].flatMap((stock) => [...stock.items.values()]);
  return Number(fromScaled(total(items, (item) => (item.stockType === StockType.workInProgress ? item.units : 0n))));
}
