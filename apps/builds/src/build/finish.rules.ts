import { BUILD_OUTPUT_LINE } from '@tallyhouse/contracts';
import {
  type Day,
  type Decimal,
  Refusal,
  checkLotDates,
  decimal,
  fold,
  invalid,
  wrongStatus,
} from '@tallyhouse/domain';
import { type Step, WHEN_POSTED } from '@tallyhouse/write-path';
import type { Component } from '../bom/bom.entity';
import { type Build, type Part, STATUSES, titleOf } from './build.entity';
import { type StepContext, headingOf, outputFacility, start } from './build.rules';
import { type Batch, outputLines, remainingOf, restOf, serialsLeft, serialsMade, unitsOutOf } from './output.rules';
import { checkSerials } from './plan.rules';

/** Each step reads all of the build's earlier ones. */
const MAX_PARTS = 1000;

/** What `buildProduce` says of a part. What it leaves out is as the build has it. */
export interface PartAsked {
  quantity: Decimal;
  lot?: string;
  expiresOn?: Day;
  madeOn?: Day;
  serialNumbers?: string[];
}

/** Finishes some of the units. The last of them complete the build. */
export function produce(current: Build, bom: Component[], stepContext: StepContext, asked: PartAsked): Step<Build> {
  return afterStart(current, bom, stepContext, 'produced from', (build) => {
    const remaining = remainingOf(build);
    if (decimal.compare(asked.quantity, remaining) > 0) {
      const advice = build.disassemble ? '' : ' To make more than planned, raise its quantityProduced first.';
      const reason = `${titleOf(build)} has ${remaining} left to finish, not ${asked.quantity}.${advice}`;
      throw new Refusal('EXCEEDS_SOURCE', reason, 'quantity');
    }
    if (build.parts.length >= MAX_PARTS - 1 && decimal.compare(asked.quantity, remaining) < 0)
      throw new Refusal('LIMIT_EXCEEDED', `A build has at most ${MAX_PARTS} parts. Finish all the rest.`, 'quantity');
    return finish(build, batchOf(build, asked), stepContext, false);
  });
}

/** Finishes all that is left. After a last part there is nothing to do, so a caller may always end with this. */
export function complete(current: Build, bom: Component[], stepContext: StepContext): Step<Build> {
  if (current.status === 'PRUN_COMPLETED' && isEndedByPart(current)) return { document: current, operations: [] };
  return afterStart(current, bom, stepContext, 'completed', (build) => finish(build, restOf(build), stepContext, true));
}

const isEndedByPart = ({ parts, completeDateActual }: Build): boolean =>
  parts.at(-1)?.isRest === false && parts.at(-1)?.at === completeDateActual;

function afterStart(
  current: Build,
  bom: Component[],
  stepContext: StepContext,
  done: string,
  next: (started: Build) => Step<Build>,
): Step<Build> {
  const { document: build, operations } =
    current.status === 'PRUN_CREATED' ? start(current, bom, stepContext) : { document: current, operations: [] };
  if (build.status !== 'PRUN_STARTED') throw wrongStatus(titleOf(build), STATUSES[build.status], done);
  const step = next(build);
  return { document: step.document, operations: [...operations, ...step.operations] };
}

function batchOf(build: Build, { quantity, ...which }: PartAsked): Batch {
  if (build.disassemble) {
    const [named] = Object.keys(which);
    if (named) throw invalid('What a disassembly takes apart is named when it starts. Give only a quantity.', 'id');
    return { quantity, lot: null, expiresOn: null, madeOn: null, serialNumbers: [] };
  }
  const [expiresOn, madeOn] = [which.expiresOn ?? build.expiresOn, which.madeOn ?? build.madeOn];
  checkLotDates({ expiresOn, madeOn });
  const serialNumbers = serialsFor(build, quantity, which.serialNumbers);
  if (serialNumbers.length && which.lot)
    throw invalid('These units have serial numbers, so they take no lotId. Name them in serialNumbers.', 'lotId');
  const own = build.lot === (build.expiresOn ?? build.madeOn) ? null : build.lot;
  const lot = serialNumbers.length ? null : (which.lot ?? own ?? expiresOn ?? madeOn);
  return { quantity, lot, expiresOn, madeOn, serialNumbers };
}

/** Those named, or else the next of the build's own. */
function serialsFor(build: Build, quantity: Decimal, named: string[] | undefined): string[] {
  const planned = serialsLeft(build);
  const serials = named ?? planned.slice(0, Math.ceil(Number(quantity)));
  if (serials.length) checkSerials(serials, quantity, 'in this part');
  const [made, open] = [new Set(serialsMade(build).map(fold)), new Set(planned.map(fold))];
  const again = serials.find((each) => made.has(fold(each)));
  if (again) throw new Refusal('DUPLICATE', `${titleOf(build)} has already made ${again}.`, 'serialNumbers');
  const other = planned.length ? serials.find((each) => !open.has(fold(each))) : undefined;
  if (other)
    throw invalid(
      `${other} is not among the serial numbers of ${titleOf(build)}. Update those first.`,
      'serialNumbers',
    );
  return serials;
}

function finish(build: Build, batch: Batch, stepContext: StepContext, isRest: boolean): Step<Build> {
  const { at, stamp, sku, isSerial } = stepContext;
  const { quantity } = batch;
  if (isSerial && !build.disassemble && !batch.serialNumbers.length && decimal.compare(quantity, '1') > 0)
    throw invalid(`${sku} is tracked by serial number. Give ${quantity} serialNumbers.`, 'serialNumbers');
  const remaining = remainingOf(build);
  const isLast = decimal.compare(quantity, remaining) === 0;
  const lines = outputLines(build, batch);
  if (!lines.length && !isLast) throw invalid('Nothing would come out of so small a part. Finish more.', 'quantity');
  const shareOf = (cost: 'laborCost' | 'overheadCost'): Decimal => {
    const left = decimal.subtract(build[cost], decimal.sum(build.parts.map((each) => each[cost])));
    return lines.length ? decimal.scale(left, quantity, remaining) : '0';
  };
  const part: Part = {
    ...batch,
    ...(build.disassemble && { lot: null, serialNumbers: [] }),
    laborCost: shareOf('laborCost'),
    overheadCost: shareOf('overheadCost'),
    at: at ?? WHEN_POSTED,
    stamp,
    isRest,
  };
  const isInParts = !isRest || (build.parts.length > 0 && !decimal.isZero(quantity));
  const sides = lines.filter(({ line }) => build.disassemble || line !== BUILD_OUTPUT_LINE);
  const document: Build = {
    ...build,
    parts: isInParts ? [...build.parts, part] : build.parts,
    serialNumbers: serialsLeft(build).length ? build.serialNumbers : [...build.serialNumbers, ...part.serialNumbers],
    unitsOut: {
      ...build.unitsOut,
      ...Object.fromEntries(sides.map(({ line, units }) => [line, decimal.add(unitsOutOf(build, line), units)])),
    },
    ...(isLast && { status: 'PRUN_COMPLETED', completed: stamp, completeDateActual: part.at }),
  };
  const operation = {
    op: 'produceBuild' as const,
    ...headingOf(build, at, isLast ? 'completed' : 'partly finished', sku, isInParts ? quantity : undefined),
    facility: outputFacility(build),
    lines,
    part: isLast ? null : { units: quantity, of: remaining },
    byUnitCost: build.disassemble,
    labor: part.laborCost,
    overhead: part.overheadCost,
  };
  return { document, operations: [operation] };
}
