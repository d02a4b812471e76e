import { BUILD_OUTPUT_LINE, type LedgerLine, type OperationOf, byProductLine } from '@tallyhouse/contracts';
import { type Decimal, ONE, decimal, fold, fromScaled, groupBy, portion, toScaled, total } from '@tallyhouse/domain';
import { toLedgerLine } from '@tallyhouse/lines';
import type { ProductUnits } from '@tallyhouse/write-path';
import type { Build, Part } from './build.entity';

export type OutputLine = OperationOf<'produceBuild'>['lines'][number];

/** Which stock the build's own product is. */
export type Batch = Pick<Part, 'quantity' | 'lot' | 'expiresOn' | 'madeOn' | 'serialNumbers'>;

/** The units of its product that it makes, or takes apart, in all. */
export const targetOf = ({ quantity, quantityProduced }: Build): Decimal => quantityProduced ?? quantity;

export function finishedOf(build: Build): Decimal {
  return build.completed ? targetOf(build) : decimal.sum(build.parts.map(({ quantity }) => quantity));
}

export const remainingOf = (build: Build): Decimal => decimal.subtract(targetOf(build), finishedOf(build));

export const serialsMade = ({ parts }: Build): string[] => parts.flatMap(({ serialNumbers }) => serialNumbers);

/** The serial numbers that no part has made yet. */
export function serialsLeft(build: Build): string[] {
  const made = new Set(serialsMade(build).map(fold));
  return build.serialNumbers.filter((each) => !made.has(fold(each)));
}

/** All that is not yet finished, as the build describes it. */
export function restOf(build: Build): Batch {
  const { lot, expiresOn, madeOn } = build;
  return { quantity: remainingOf(build), lot, expiresOn, madeOn, serialNumbers: serialsLeft(build) };
}

function productLines({ product, packing }: Build, batch: Batch): LedgerLine[] {
  const { quantity, lot, expiresOn, madeOn, serialNumbers } = batch;
  const line = { line: BUILD_OUTPUT_LINE, product, packing, sublocation: null, expiresOn, madeOn };
  if (!serialNumbers.length) return [{ ...line, units: quantity, lot: lot ?? '' }];
  return serialNumbers.map((serial) => ({ ...line, units: '1', lot: serial }));
}

/** What starting takes out of stock. */
export function inputLines(build: Build): LedgerLine[] {
  if (!build.disassemble) return build.components.map(toLedgerLine);
  return productLines(build, { ...build, quantity: build.quantity });
}

/** What comes out other than the product itself, in all: the components of a disassembly, and by-products. */
export function sideLines({ disassemble, components, byProducts }: Build): OutputLine[] {
  const recovered = disassemble ? components.map(toLedgerLine) : [];
  return [
    ...recovered,
    ...byProducts.map((each, i) => ({ ...toLedgerLine(each, byProductLine(i)), costShare: each.costShare })),
  ];
}

export const unitsOutOf = ({ unitsOut }: Build, line: number): Decimal => unitsOut[line] ?? '0';

/** What finishing these units puts into stock. Each other output comes in the same proportion as the product. */
export function outputLines(build: Build, batch: Batch): OutputLine[] {
  if (decimal.compare(batch.quantity, '0') <= 0) return [];
  const remaining = remainingOf(build);
  // The lines of one component are shared out together, so that serial numbers come out whole.
  const groups = groupBy(sideLines(build), ({ line, product }) => (line < 0 ? line : product));
  const sides = [...groups.values()].flatMap((lines) => {
    const heaps = lines.map(({ line, units }) => ({
      units: toScaled(units) - toScaled(unitsOutOf(build, line)),
      piece: toScaled(units) % ONE ? 1n : ONE,
    }));
    const left = fromScaled(total(heaps, ({ units }) => units));
    const taken = portion(heaps, toScaled(decimal.scale(left, batch.quantity, remaining)));
    return lines.flatMap((line, i) => (taken[i] ? { ...line, units: fromScaled(taken[i]) } : []));
  });
  return build.disassemble ? sides : [...productLines(build, batch), ...sides];
}

/** What it has put into stock so far. */
export function unitsMade(build: Build): ProductUnits[] {
  const sides = sideLines(build).map(({ line, product }) => ({ product, units: unitsOutOf(build, line) }));
  const all = build.disassemble ? sides : [{ product: build.product, units: finishedOf(build) }, ...sides];
  return all.filter(({ units }) => !decimal.isZero(units));
}

/** What it has yet to put into stock. */
export function unitsToCome(build: Build): ProductUnits[] {
  return build.canceled ? [] : outputLines(build, { ...restOf(build), serialNumbers: [] });
}
