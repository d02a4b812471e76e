import { type Scaled, fromScaled, present } from '@tallyhouse/domain';
import type { Action, Treatment } from '../../book/action';
import type { Posted } from '../../book/changes';
import { StockType, UpdateType } from '../../entry/codes';
import type { Entry } from '../../entry/entry';

export const IN_PROGRESS = { stockType: StockType.workInProgress, rule: 'wip' } as const;

/** Components that a build took at one time from one place, and what has become of them. */
export interface Issue {
  /** The entry that put them into work in progress. */
  entry: Entry;
  /** In parts that are finished. */
  used: Scaled;
  /** Still in progress. The rest have been given back. */
  left: Scaled;
}

/** Some of an issue's units that are still in progress. */
export interface Draw {
  issue: Issue;
  units: Scaled;
}

/** The issues among a build's entries, oldest first. */
export function issuesIn(entries: Entry[]): Issue[] {
  const issues = new Map<number, Issue>();
  for (const entry of entries) {
    if (entry.rule !== 'wip') continue;
    if (entry.units > 0n) issues.set(entry.id, { entry, used: 0n, left: entry.units });
    const issue = entry.units < 0n && issues.get(present(entry.sources?.[0], 'the source of work in progress'));
    if (!issue) continue;
    issue.left += entry.units;
    if (entry.updateType !== UpdateType.buildStarted) issue.used -= entry.units;
  }
  return [...issues.values()];
}

export const allOf = (issues: Issue[]): Draw[] =>
  issues.filter(({ left }) => left > 0n).map((issue) => ({ issue, units: issue.left }));

/** Takes units out of work in progress. An issue's last unit takes the last of its cost. */
export function drawOut(
  action: Action,
  posted: Posted,
  { issue: { entry, left }, units }: Draw,
  treatment: Pick<Treatment, 'updateType' | 'feeds'>,
): Entry {
  const gone = entry.units - left;
  const share =
    units === entry.units
      ? null
      : { from: fromScaled(gone), to: fromScaled(gone + units), of: fromScaled(entry.units) };
  return action.enter(posted, entry, -units, { ...treatment, ...IN_PROGRESS, sources: [entry.id], share });
}

/** Components go back where they came from, at what they cost when the build took them. */
export function giveBack(action: Action, posted: Posted, draws: Draw[], path: string): void {
  const updateType = UpdateType.buildStarted;
  for (const draw of draws) {
    const { entry } = draw.issue;
    action.activePlace(present(entry.facility, 'a facility'), path);
    const { id } = drawOut(action, posted, draw, { updateType });
    action.enter(posted, entry, draw.units, { updateType, rule: 'giveBack', sources: [id] });
  }
}
