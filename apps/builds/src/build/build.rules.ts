import type { Heading } from '@tallyhouse/contracts';
import { type Instant, decimal, documentRef, groupBy, invalid, wrongStatus } from '@tallyhouse/domain';
import { type Stamp, type Step, WHEN_POSTED, heading } from '@tallyhouse/write-path';
import type { Component } from '../bom/bom.entity';
import { type Build, STATUSES, titleOf } from './build.entity';
import { inputLines, outputLines, restOf, targetOf } from './output.rules';
import { isNegative } from './validation.rules';

/** A step's date, who takes it, and the SKU and tracking of the build's product. */
export interface StepContext {
  at: Instant | null;
  stamp: Stamp;
  sku: string;
  isSerial: boolean;
}

/** Pending entries show what a draft would move. Once it has started, an edit of its plan is nothing to the ledger. */
export function draft(build: Build, sku: string): Step<Build> {
  if (build.status !== 'PRUN_CREATED') return { document: build, operations: [] };
  const taken = build.disassemble && isNegative(build) ? [] : inputLines(build);
  const consumed = taken.map((line) => ({ ...line, units: decimal.negate(line.units) }));
  const produced = isNegative(build) ? [] : outputLines(build, restOf(build));
  const parts = [
    { kind: 'consume' as const, facility: build.facility, lines: consumed },
    // A pending entry's bin must be within its facility, so one that names its own is a part by itself.
    ...[...groupBy(produced, ({ sublocation }) => sublocation ?? outputFacility(build))].map(([facility, lines]) => ({
      kind: 'produce' as const,
      facility,
      lines,
    })),
  ];
  return { document: build, operations: [{ op: 'draft', ...headingOf(build, null, 'planned', sku), parts }] };
}

export function start(build: Build, bom: Component[], { at, stamp, sku }: StepContext): Step<Build> {
  if (build.status !== 'PRUN_CREATED') throw wrongStatus(titleOf(build), STATUSES[build.status], 'started');
  if (isNegative(build)) throw invalid(`${titleOf(build)} has a negative quantity. Correct it first.`, 'quantity');
  requireComponents(build);
  const lines = inputLines(build);
  return {
    document: { ...build, status: 'PRUN_STARTED', started: stamp, startDateActual: at ?? WHEN_POSTED, bomAtStart: bom },
    operations: [{ op: 'startBuild', ...headingOf(build, at, 'started', sku), facility: build.facility, lines }],
  };
}

/** A started build has new components. The ledger knows what it has taken, and so what to issue and give back. */
export function revise(build: Build, { at, sku }: StepContext): Step<Build> {
  requireComponents(build);
  if (build.disassemble) return { document: build, operations: [] };
  const [facility, lines] = [build.facility, inputLines(build)];
  return {
    document: build,
    operations: [{ op: 'reviseBuild', ...headingOf(build, at, 'revised', sku), facility, lines }],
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

function requireComponents(build: Build): void {
  if (build.components.length) return;
  const advice = 'Give it components, or set a bill of materials and update it with components: null.';
  const lack = build.disassemble ? 'nothing to come apart into' : 'nothing to consume';
  throw invalid(`${titleOf(build)} has ${lack}. ${advice}`, 'components');
}

export function headingOf(
  build: Build,
  at: Instant | null,
  done: string,
  sku: string,
  units = targetOf(build),
): Heading {
  const what = `${units} × ${sku}${build.disassemble ? ' taken apart' : ''}`;
  const details = [what, build.description].filter(Boolean).join('\n');
  return heading(documentRef('build', build.id), at, `${titleOf(build)} ${done}`, { details });
}
