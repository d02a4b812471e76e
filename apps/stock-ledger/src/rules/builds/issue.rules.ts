import type { LedgerLine, OperationOf } from '@tallyhouse/contracts';
import { Refusal, type Scaled, fold, fromScaled, groupBy, least, toScaled, total } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import { TransactionType, UpdateType } from '../../entry/codes';
import { nameOf } from '../guard.rules';
import { exactness, pickLines } from '../picking/picking.rules';
import { IN_PROGRESS, type Issue, giveBack, issuesIn } from './work-in-progress';

export function startBuild(action: Action, operation: OperationOf<'startBuild' | 'reviseBuild'>): void {
  const facility = action.activePlace(operation.facility, 'location');
  const at = action.dateOf(operation);
  const picks = pickLines(action, operation, at, facility, operation.lines, 'consume');
  const posted = action.post(operation, at, TransactionType.build);
  const updateType = UpdateType.buildStarted;
  for (const pick of picks) {
    const { id } = action.enter(posted, pick, -pick.units, { updateType, rule: 'consume' });
    action.enter(posted, pick, pick.units, { updateType, ...IN_PROGRESS, sources: [id] });
  }
}

/** Brings what a build has taken to new totals: it gives back what no line accounts for, and issues what is lacking. */
export function reviseBuild(action: Action, operation: OperationOf<'reviseBuild'>): void {
  const issues = issuesIn(action.book.documents.entriesOf(operation.document));
  const needs = operation.lines
    .map((line) => ({ line, units: toScaled(line.units) }))
    .sort((a, b) => exactness(b.line) - exactness(a.line));
  const [lost] = account(issues, needs, 'used');
  if (lost) throw alreadyUsed(action, issues, lost.issue);
  const spare = account(issues, needs, 'left');
  if (spare.length) {
    const heading = { ...operation, description: `${operation.description}: given back` };
    giveBack(action, action.post(heading, action.dateOf(heading), TransactionType.build), spare, 'components');
  }
  const lines = needs
    .filter(({ units }) => units > 0n)
    .map(({ line, units }) => ({ ...line, units: fromScaled(units) }));
  if (lines.length) startBuild(action, { ...operation, description: `${operation.description}: more issued`, lines });
}

/** Sets the issues' used or remaining units against the needs, oldest first, and returns those that no need takes. */
function account(
  issues: Issue[],
  needs: { line: LedgerLine; units: Scaled }[],
  state: 'used' | 'left',
): { issue: Issue; units: Scaled }[] {
  const offers = issues.filter((issue) => issue[state] > 0n).map((issue) => ({ issue, units: issue[state] }));
  const byProduct = groupBy(offers, ({ issue }) => issue.entry.product);
  const byLot = groupBy(offers, ({ issue: { entry } }) => `${entry.product}|${fold(entry.lot)}`);
  for (const need of needs) {
    const { product, lot, packing, sublocation } = need.line;
    for (const offer of (lot ? byLot.get(`${product}|${fold(lot)}`) : byProduct.get(product)) ?? []) {
      if (need.units === 0n) break;
      const { entry } = offer.issue;
      const isThere = sublocation === null || sublocation === entry.facility || sublocation === entry.location;
      if (!isThere || (packing && packing !== entry.packing)) continue;
      const units = least(need.units, offer.units);
      need.units -= units;
      offer.units -= units;
    }
  }
  return offers.filter(({ units }) => units > 0n);
}

function alreadyUsed({ book }: Action, issues: Issue[], { entry }: Issue): Refusal {
  const used = total(issues, (each) => (each.entry.product === entry.product ? each.used : 0n));
  const which = entry.lot ? `, some of it as ${nameOf(book, entry)}` : '';
  const reason = `The parts that are finished have used ${fromScaled(used)} of ${book.skuOf(entry.product)}${which}. That cannot be given back, so keep it among the components.`;
  return new Refusal('EXCEEDS_SOURCE', reason, 'components');
}
