import { byProductLine } from '@tallyhouse/contracts';
import { Refusal, checkLotDates, decimal, fold, invalid, lotLabel, wrongStatus } from '@tallyhouse/domain';
import { productsOf } from '@tallyhouse/lines';
import type { StoredDocument } from '@tallyhouse/write-path';
import type { Component } from '../bom/bom.entity';
import { type Build, PLAIN, STATUSES, titleOf } from './build.entity';
import { finishedOf, remainingOf, serialsLeft, serialsMade, sideLines, targetOf, unitsOutOf } from './output.rules';
import { componentsFor, isNegative } from './validation.rules';

/** What is fixed at each stage, with their names as inputs. */
const FIXED_AT_START = { product: 'product', quantity: 'quantity', facility: 'location', disassemble: 'disassemble' };
const WHICH_STOCK = {
  packing: 'packingToProduce',
  lot: 'lotIdToProduce',
  serialNumbers: 'serialNumbers',
  expiresOn: 'expiryDate',
  madeOn: 'manufactureDate',
};
const FIXED_AT_COMPLETION = {
  ...FIXED_AT_START,
  components: 'components',
  sublocation: 'sublocationToProduce',
  ...WHICH_STOCK,
  byProducts: 'byProducts',
  quantityProduced: 'quantityProduced',
  laborCost: 'laborCost',
  overheadCost: 'overheadCost',
};

type Editable =
  | Exclude<keyof typeof FIXED_AT_COMPLETION, 'components'>
  | 'description'
  | 'startDateEstimated'
  | 'completeDateEstimated';

/** Null components go back to the bill of materials. */
export type Changes = Partial<Pick<Build, Editable>> & { components?: Component[] | null };

export function open(base: StoredDocument, plan: Pick<Build, 'product' | 'quantity' | 'facility'>): Build {
  return {
    ...base,
    ...plan,
    ...PLAIN,
    status: 'PRUN_CREATED',
    description: null,
    quantityProduced: null,
    sublocation: null,
    packing: '',
    lot: null,
    lotLabel: null,
    expiresOn: null,
    madeOn: null,
    components: [],
    consumes: [],
    followsBom: true,
    bomAtStart: null,
    laborCost: '0',
    overheadCost: '0',
    startDateEstimated: null,
    completeDateEstimated: null,
    startDateActual: null,
    completeDateActual: null,
    cancelDate: null,
    started: null,
    completed: null,
    canceled: null,
  };
}

/** `bom` is the present bill of the product that the build makes after the change. */
export function edit(build: Build, changes: Changes, bom: Component[]): Build {
  refuseFixed(build, changes);
  const { components: sent, ...rest } = changes;
  const changed = { ...build, ...rest };
  const followsBom = sent === undefined ? build.followsBom : sent === null;
  const replanned = followsBom && (sent === null || 'product' in changes || 'quantity' in changes);
  const components = sent ?? (replanned ? plannedComponents(changed, bom) : build.components);
  const lot = lotOf(build, changes, changed);
  const next = {
    ...changed,
    components,
    consumes: changed.disassemble ? [changed.product] : productsOf(components),
    followsBom,
    lot,
    lotLabel: lot && lotLabel(lot, changed),
  };
  checkDates(next);
  if (build.completed) return next;
  checkOutputs(next);
  checkAgainstParts(build, next);
  return { ...next, serialNumbers: serialsOf(next, changes) };
}

function refuseFixed(build: Build, changes: Changes): void {
  if (build.status === 'PRUN_CREATED') return;
  if (build.canceled) throw wrongStatus(titleOf(build), STATUSES[build.status], 'edited');
  const atStart = build.disassemble ? { ...FIXED_AT_START, ...WHICH_STOCK } : FIXED_AT_START;
  const fixed = Object.entries(build.completed ? FIXED_AT_COMPLETION : atStart);
  const [, name] = fixed.find(([property]) => property in changes) ?? [];
  if (!name) return;
  const status = STATUSES[build.status].toLowerCase();
  const isYield = name === 'quantity' && !build.completed && !build.disassemble;
  const advice = isYield ? 'To make more or fewer, set quantityProduced.' : 'Cancel it and build anew.';
  throw new Refusal('WRONG_STATUS', `${titleOf(build)} is ${status}, so ${name} cannot change. ${advice}`, name);
}

function checkDates({ expiresOn, madeOn, startDateEstimated, completeDateEstimated }: Build): void {
  checkLotDates({ expiresOn, madeOn });
  if (startDateEstimated && completeDateEstimated && completeDateEstimated < startDateEstimated)
    throw invalid('A build cannot be due before it starts. Change one of the estimates.', 'completeDateEstimated');
}

function checkOutputs({ product, components, byProducts, disassemble, quantityProduced }: Build): void {
  const shares = decimal.sum(byProducts.map(({ costShare }) => costShare));
  if (decimal.compare(shares, '100') > 0) {
    const reason = `The by-products' costShare comes to ${shares}%, which is over 100%. Lower their shares.`;
    throw invalid(reason, `byProducts[${byProducts.length - 1}].costShare`);
  }
  const same = byProducts.findIndex((each) => each.product === product);
  if (same >= 0) throw invalid("A by-product cannot be the build's own product.", `byProducts[${same}].product`);
  if (!disassemble) return;
  const own = components.findIndex((each) => each.product === product);
  if (own >= 0) throw invalid('A product cannot be taken apart into itself.', `components[${own}].product`);
  if (quantityProduced !== null)
    throw invalid('A disassembly has no quantityProduced. Its components say what comes out.', 'quantityProduced');
}

/** What finished parts have put into stock, and what they cost, stays true. */
function checkAgainstParts(before: Build, next: Build): void {
  const exceeds = (reason: string, path: string): Refusal =>
    new Refusal('EXCEEDS_SOURCE', `The finished parts of ${titleOf(next)} ${reason}`, path);
  if (!next.parts.length) return;
  if (decimal.compare(remainingOf(next), '0') < 0)
    throw exceeds(`come to ${finishedOf(next)} units, so it cannot make fewer.`, 'quantityProduced');
  for (const cost of ['laborCost', 'overheadCost'] as const) {
    if (decimal.compare(next[cost], decimal.sum(next.parts.map((part) => part[cost]))) < 0)
      throw exceeds(`have already taken more than this ${cost}. Raise it.`, cost);
  }
  const lines = new Map(sideLines(next).map((each) => [each.line, each]));
  for (const { line, product } of sideLines(before)) {
    const [out, now] = [unitsOutOf(before, line), lines.get(line)];
    if (decimal.isZero(out) || (now?.product === product && decimal.compare(now.units, out) >= 0)) continue;
    const path = line < 0 ? `byProducts[${byProductLine(line)}]` : `components[${line}]`;
    throw exceeds(`have put ${out} units of ${path} into stock. Keep that line in its place, with as many.`, path);
  }
}

/** Those that parts have made, and then none or exactly one for each unit that is left. */
function serialsOf(build: Build, changes: Changes): string[] {
  if (build.disassemble && build.parts.length) return build.serialNumbers;
  const remaining = remainingOf(build);
  const left = decimal.isZero(remaining) && !changes.serialNumbers ? [] : serialsLeft(build);
  if (left.length) {
    checkSerials(left, remaining, build.parts.length ? `of ${targetOf(build)} left to make` : 'in all');
    if (build.lot !== (build.expiresOn ?? build.madeOn))
      throw invalid('Give serialNumbers or a lot, not both: a serial number is the lot of its unit.', 'serialNumbers');
  }
  return [...serialsMade(build), ...left];
}

export function checkSerials(serials: string[], units: string, which: string): void {
  const seen = new Set<string>();
  const twice = serials.find((each) => seen.size === seen.add(fold(each)).size);
  if (twice) throw new Refusal('DUPLICATE', `Serial number ${twice} is listed twice.`, 'serialNumbers');
  if (decimal.compare(String(serials.length), units) === 0) return;
  const reason = `Give one serial number for each unit: serialNumbers has ${serials.length}, for ${units} ${which}.`;
  throw invalid(reason, 'serialNumbers');
}

function plannedComponents(build: Build, bom: Component[]): Component[] {
  if (isNegative(build)) return [];
  const components = componentsFor(bom, build.quantity);
  for (const { quantity } of components) {
    if (decimal.isZero(quantity)) throw invalid('A component would round to zero. Build more at once.', 'quantity');
    // Refuses a total that is over the limit on numbers.
    decimal.parse(quantity);
  }
  return components;
}

/** A lot that was only named after its date follows that date. */
function lotOf(before: Build, changes: Changes, { expiresOn, madeOn }: Build): string | null {
  const kept = before.lot === (before.expiresOn ?? before.madeOn) ? null : before.lot;
  return (changes.lot === undefined ? kept : changes.lot) ?? expiresOn ?? madeOn;
}
