import { BUILD_OUTPUT_LINE, type Heading, type LedgerLine } from '@tallyhouse/contracts';
import { type Instant, Refusal, decimal, documentRef, invalid, lotLabel, wrongStatus } from '@tallyhouse/domain';
import { productsOf, toLedgerLine } from '@tallyhouse/lines';
import { type Stamp, type Step, type StoredDocument, WHEN_POSTED, heading } from '@tallyhouse/write-path';
import type { Component } from '../bom/bom.entity';
import { type Build, STATUSES } from './build.entity';
import { componentsFor, isNegative } from './validation.rules';

/** What is fixed once the components are consumed, and what once the output is in stock, with their names as inputs. */
const FIXED_AT_START = { product: 'product', quantity: 'quantity', facility: 'location', components: 'components' };
const FIXED_AT_COMPLETION = {
  ...FIXED_AT_START,
  sublocation: 'sublocationToProduce',
  packing: 'packingToProduce',
  lot: 'lotIdToProduce',
  expiresOn: 'expiryDate',
  madeOn: 'manufactureDate',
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

/** A step's date, who takes it, and the SKU of the output, which stock history shows. */
export interface StepContext {
  at: Instant | null;
  stamp: Stamp;
  sku: string;
}

export const titleOf = ({ id }: Build): string => `Build ${id}`;

export function open(base: StoredDocument, plan: Pick<Build, 'product' | 'quantity' | 'facility'>): Build {
  return {
    ...base,
    ...plan,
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
  const next = { ...build, ...rest };
  const followsBom = sent === undefined ? build.followsBom : sent === null;
  const replanned = followsBom && (sent === null || 'product' in changes || 'quantity' in changes);
  const components = sent ?? (replanned ? plannedComponents(next, bom) : build.components);
  const own = components.findIndex(({ product }) => product === next.product);
  if (own >= 0) throw invalid('A product cannot be a component of itself.', `components[${own}].product`);
  if (next.expiresOn && next.madeOn && next.expiresOn < next.madeOn)
    throw invalid('A lot cannot expire before it was made.', 'expiryDate');
  if (next.startDateEstimated && next.completeDateEstimated && next.completeDateEstimated < next.startDateEstimated)
    throw invalid('A build cannot be due before it starts. Change one of the estimates.', 'completeDateEstimated');
  const lot = lotOf(build, changes, next);
  return {
    ...next,
    components,
    consumes: productsOf(components),
    followsBom,
    lot,
    lotLabel: lot && lotLabel(lot, next),
  };
}

/** Pending entries show what a draft would move. Once it has started, an edit is nothing to the ledger. */
export function draft(build: Build, sku: string): Step<Build> {
  if (build.status !== 'PRUN_CREATED') return { document: build, operations: [] };
  const consumed = build.components.map(toLedgerLine).map((line) => ({ ...line, units: decimal.negate(line.units) }));
  const parts = [
    { kind: 'consume' as const, facility: build.facility, lines: consumed },
    { kind: 'produce' as const, facility: outputFacility(build), lines: isNegative(build) ? [] : [output(build)] },
  ];
  return { document: build, operations: [{ op: 'draft', ...headingOf(build, null, 'planned', sku), parts }] };
}

export function start(build: Build, bom: Component[], { at, stamp, sku }: StepContext): Step<Build> {
  if (build.status !== 'PRUN_CREATED') throw wrongStatus(titleOf(build), STATUSES[build.status], 'started');
  if (isNegative(build)) throw invalid(`${titleOf(build)} has a negative quantity. Correct it first.`, 'quantity');
  if (!build.components.length) {
    const advice = 'Give it components, or set a bill of materials and update it with components: null.';
    throw invalid(`${titleOf(build)} has nothing to consume. ${advice}`, 'components');
  }
  const lines = build.components.map(toLedgerLine);
  return {
    document: { ...build, status: 'PRUN_STARTED', started: stamp, startDateActual: at ?? WHEN_POSTED, bomAtStart: bom },
    operations: [{ op: 'startBuild', ...headingOf(build, at, 'started', sku), facility: build.facility, lines }],
  };
}

export function complete(current: Build, bom: Component[], stepContext: StepContext): Step<Build> {
  const { at, stamp, sku } = stepContext;
  const { document: build, operations } =
    current.status === 'PRUN_CREATED' ? start(current, bom, stepContext) : { document: current, operations: [] };
  if (build.status !== 'PRUN_STARTED') throw wrongStatus(titleOf(build), STATUSES[build.status], 'completed');
  return {
    document: { ...build, status: 'PRUN_COMPLETED', completed: stamp, completeDateActual: at ?? WHEN_POSTED },
    operations: [
      ...operations,
      {
        op: 'completeBuild',
        ...headingOf(build, at, 'completed', sku),
        facility: outputFacility(build),
        output: output(build),
        labor: build.laborCost,
        overhead: build.overheadCost,
      },
    ],
  };
}

export function cancel(build: Build, date: Instant | null, stamp: Stamp): Step<Build> {
  if (build.canceled) throw wrongStatus(titleOf(build), STATUSES[build.status], 'canceled again');
  return {
    document: { ...build, status: 'PRUN_CANCELLED', canceled: stamp, cancelDate: date ?? stamp.at },
    operations: [{ op: 'cancel', document: documentRef('build', build.id), at: date }],
  };
}

export const outputFacility = ({ sublocation, facility }: Build): number => sublocation ?? facility;

function refuseFixed(build: Build, changes: Changes): void {
  if (build.status === 'PRUN_CREATED') return;
  if (build.canceled) throw wrongStatus(titleOf(build), STATUSES[build.status], 'edited');
  const fixed = Object.entries(build.completed ? FIXED_AT_COMPLETION : FIXED_AT_START);
  const [, name] = fixed.find(([property]) => property in changes) ?? [];
  if (!name) return;
  const status = STATUSES[build.status].toLowerCase();
  throw new Refusal(
    'WRONG_STATUS',
    `${titleOf(build)} is ${status}, so ${name} cannot change. Cancel it and build anew.`,
    name,
  );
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

function output({ product, quantity, quantityProduced, packing, lot, expiresOn, madeOn }: Build): LedgerLine {
  const units = quantityProduced ?? quantity;
  return { line: BUILD_OUTPUT_LINE, product, units, packing, lot: lot ?? '', sublocation: null, expiresOn, madeOn };
}

function headingOf(build: Build, at: Instant | null, done: string, sku: string): Heading {
  const details = [`${build.quantityProduced ?? build.quantity} × ${sku}`, build.description]
    .filter(Boolean)
    .join('\n');
  return heading(documentRef('build', build.id), at, `${titleOf(build)} ${done}`, { details });
}
