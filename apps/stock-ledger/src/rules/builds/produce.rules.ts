import { BUILD_OUTPUT_LINE, type OperationOf } from '@tallyhouse/contracts';
import {
  ONE,
  Refusal,
  type Scaled,
  decimal,
  distinct,
  fold,
  fromScaled,
  groupBy,
  least,
  magnitude,
  portion,
  proportion,
  toScaled,
  total,
  unitsPerCase,
} from '@tallyhouse/domain';
import type { Action, Subject } from '../../book/action';
import type { Posted } from '../../book/changes';
import type { Movement } from '../../book/product-stock';
import { type CostShare, HUNDRED, shareOf } from '../../costing/cost-share';
import { FEEDS_SEVERAL, StockType, TransactionType, UpdateType } from '../../entry/codes';
import type { Entry } from '../../entry/entry';
import { inboundSubject, isSerial } from '../lots.rules';
import { type Draw, IN_PROGRESS, type Issue, allOf, drawOut, issuesIn } from './work-in-progress';

type Production = OperationOf<'produceBuild'>;

interface Output {
  subject: Subject;
  units: Scaled;
  share: CostShare;
  isByProduct: boolean;
}

/** Each build of a chain can multiply a cost, until no report can show it. No real unit costs this, in any currency. */
const MAX_UNIT_COST = 10n ** 15n;
/** Each output names every entry that its cost comes from. */
const MAX_LINKS = 1_000_000;

/** A step that 0.1.0 sent may still be on its way after an upgrade. */
export function completeBuild(action: Action, { output, ...rest }: OperationOf<'completeBuild'>): void {
  const lines = [{ ...output, line: BUILD_OUTPUT_LINE }];
  produceBuild(action, { ...rest, op: 'produceBuild', lines, part: null, byUnitCost: false });
}

/** Each cost names the entries that it comes from, which is the path that a replay takes into the products made. */
export function produceBuild(action: Action, operation: Production): void {
  const facility = action.activePlace(operation.facility, 'location');
  const location = action.book.locationOf(facility.id);
  const at = action.dateOf(operation);
  const draws = drawsFor(action, issuesIn(action.book.documents.entriesOf(operation.document)), operation);
  if (!operation.lines.length) return draws.length ? writeOff(action, operation, draws) : undefined;
  const outputs = sharesOf(operation).map(({ line, ...rest }) => ({
    ...rest,
    subject: inboundSubject(action, line, line.sublocation === null ? facility : location, rest.units, at),
  }));
  const weighed = operation.byUnitCost ? outputs.filter(({ isByProduct }) => !isByProduct) : [];
  requireBounded(action, draws, outputs, weighed.length);

  const posted = action.post(operation, at, TransactionType.build);
  const [first, ...others] = distinct(operation.lines.map(({ product }) => product));
  const feeds = others.length ? FEEDS_SEVERAL : (first ?? null);
  const consumed = draws.map((draw) => drawOut(action, posted, draw, { updateType: UpdateType.consumed, feeds }).id);
  const withWeights = [...consumed, ...(others.length ? weighed.map((each) => weigh(action, posted, each)) : [])];
  const [labor, overhead] = [toScaled(operation.labor), toScaled(operation.overhead)];
  const work = decimal.add(operation.labor, operation.overhead);
  for (const { subject, units, share, isByProduct } of outputs) {
    action.enter(posted, subject, units, {
      updateType: UpdateType.produced,
      rule: 'output',
      sources: isByProduct ? consumed : withWeights,
      amount: shareOf(labor, share),
      allocated: shareOf(overhead, share),
      share: outputs.length > 1 ? { ...share, work } : null,
    });
  }
}

/** A part takes its share of each component. Whatever is not a part takes all that is left. */
function drawsFor({ book }: Action, issues: Issue[], { part, lines }: Production): Draw[] {
  if (!part) return allOf(issues);
  const comesOut = new Set(lines.map(({ product, lot }) => `${product}|${fold(lot)}`));
  return [...groupBy(allOf(issues), ({ issue }) => issue.entry.product).values()].flatMap((draws) => {
    const serials = new Set(
      draws.filter(({ issue: { entry } }) => entry.lot && isSerial(book, entry as Movement & Entry)),
    );
    const left = total(draws, ({ units }) => units);
    const share = proportion(left, toScaled(part.units), toScaled(part.of));
    const wanted = serials.size ? proportion(share, 1n, ONE) * ONE : share;
    // A serial number that is reworked leaves work in progress as it comes back into stock.
    const isReworked = (draw: Draw): boolean =>
      serials.has(draw) && comesOut.has(`${draw.issue.entry.product}|${fold(draw.issue.entry.lot)}`);
    const [reworked, rest] = [draws.filter(isReworked), draws.filter((draw) => !isReworked(draw))];
    const isCounted = draws.every(({ issue }) => issue.entry.units % ONE === 0n);
    const taken = portion(
      rest.map(({ issue, units }) => ({ units, piece: isCounted ? toScaled(unitsPerCase(issue.entry.packing)) : 1n })),
      wanted - total(reworked, ({ units }) => units),
    );
    return [...reworked, ...rest.map(({ issue }, i) => ({ issue, units: taken[i] ?? 0n }))].filter(
      ({ units }) => units > 0n,
    );
  });
}

/** Each by-product takes its percentage, and the other lines share the rest. With no other line, the last takes it. */
function sharesOf({ lines }: Production): (Omit<Output, 'subject'> & { line: Production['lines'][number] })[] {
  const main = lines.filter(({ costShare }) => costShare == null);
  const byProducts = lines.filter(({ costShare }) => costShare != null);
  let percent = 0n;
  const sides = byProducts.map((line, i) => {
    const low = percent;
    const isLast = !main.length && i === byProducts.length - 1;
    percent = isLast ? HUNDRED : least(HUNDRED, low + toScaled(line.costShare ?? '0'));
    const share: CostShare = { from: '0', to: '1', of: '1', percents: [fromScaled(low), fromScaled(percent)] };
    return { line, units: toScaled(line.units), share, isByProduct: true };
  });
  const of = decimal.sum(main.map(({ units }) => units));
  let to = '0';
  const mains = main.map((line) => {
    const share: CostShare = { from: to, to: (to = decimal.add(to, line.units)), of };
    if (percent) share.percents = [fromScaled(percent), '100'];
    return { line, units: toScaled(line.units), share, isByProduct: false };
  });
  return [...mains, ...sides];
}

/**
 * Passes an output through work in progress at its product's unit cost, which changes no value. The first of the two
 * entries records that cost as a weight, and so the shares follow any later change of it.
 */
function weigh(action: Action, posted: Posted, { subject, units }: Output): number {
  const loose = { ...subject, lot: '', packing: '' };
  const updateType = UpdateType.produced;
  const { id } = action.enter(posted, loose, units, { updateType, stockType: StockType.workInProgress, rule: 'move' });
  action.enter(posted, loose, -units, { updateType, ...IN_PROGRESS, sources: [id], feeds: FEEDS_SEVERAL });
  return id;
}

/** With nothing more coming out to carry their cost, the components that remain are a loss. */
function writeOff(action: Action, operation: Production, draws: Draw[]): void {
  const posted = action.post(operation, action.dateOf(operation), TransactionType.build);
  for (const draw of draws) drawOut(action, posted, draw, { updateType: UpdateType.varied });
}

function requireBounded({ book }: Action, draws: Draw[], outputs: Output[], weights: number): void {
  const sources = draws.length + weights;
  if (outputs.length * sources > MAX_LINKS) {
    const reason = `This would make ${outputs.length} items out of ${sources}, and the limit in one step is ${MAX_LINKS.toLocaleString('en-US')} pairs of them. Finish it in smaller parts.`;
    throw new Refusal('LIMIT_EXCEEDED', reason, 'quantity');
  }
  const worth = total(draws, ({ issue, units }) => magnitude(book.stockOf(issue.entry.product).pool.worth(units)));
  const made = [...groupBy(outputs, ({ subject }) => subject.line).values()];
  if (made.every((line) => worth <= MAX_UNIT_COST * total(line, ({ units }) => magnitude(units)))) return;
  const reason = `Each unit made would cost more than the limit of ${MAX_UNIT_COST.toLocaleString('en-US')}. Check the quantities, and what the components cost.`;
  throw new Refusal('LIMIT_EXCEEDED', reason, 'quantity');
}
