import { Calendar, parseDate } from '@tallyhouse/domain';
import { type Api, callerOf } from '../api';
import { Unreadable } from '../read/cell';
import { type Grid, readGrid } from '../read/file';
import { Matcher } from './columns';
import { checkedDate, readEntries } from './entries';
import type { Kind } from './kind';
import { KINDS, type KindName } from './kinds';
import { type ImportOptions, type Plan, isReady } from './plan';
import { Planner } from './planner';

const ROLES = ['viewer', 'operator', 'manager', 'admin'];
const NOTHING: Plan = {
  format: '',
  sheets: [],
  headerRow: null,
  rowCount: 0,
  columns: [],
  questions: [],
  problems: [],
  notices: [],
  changes: [],
};

/** Reads a file and checks all of it against what the company has. It writes nothing. */
export async function planImport(
  api: Api,
  name: KindName,
  bytes: Uint8Array,
  options: ImportOptions = {},
): Promise<Plan> {
  const kind: Kind = KINDS[name];
  const matcher = new Matcher(kind, options.map ?? {});
  let grid: Grid;
  try {
    grid = await readGrid(bytes, matcher.score, options);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    if (error.question) return { ...NOTHING, questions: [error.question] };
    return { ...NOTHING, problems: [{ row: null, column: null, message: error.message }] };
  }
  const { rows, format, sheets, delimiter } = grid;
  const header = matcher.headerOf(rows);
  const body = rows.filter(({ number }) => number > header.number);
  const { columns, problems: unmatched } = matcher.match(header, body);
  const planner = new Planner(api, await callerOf(api), options, columns);
  checkRequest(kind, planner);
  const entries = readEntries(kind, { header, body, columns, delimiter }, planner);
  if (!entries.length) planner.problem(null, null, 'The file has no rows below its header.');
  if (entries.length && !unmatched.length) await kind.plan(entries, planner);
  const plan: Plan = {
    format,
    sheets,
    headerRow: header.number,
    rowCount: entries.length,
    columns: columns.filter(({ heading, samples, field }) => heading || samples.length || field),
    questions: planner.questions,
    problems: [...unmatched, ...planner.problems],
    notices: planner.notices,
    changes: [],
  };
  return isReady(plan) ? { ...plan, changes: planner.changes } : plan;
}

function checkRequest({ role, label }: Kind, planner: Planner): void {
  const {
    caller,
    options: { date },
  } = planner;
  if (ROLES.indexOf(caller.role.toLowerCase()) < ROLES.indexOf(role))
    planner.problem(null, null, `Importing ${label.toLowerCase()} needs the ${role} role.`);
  if (!date) return;
  if (!/^\d{4}-/.test(date)) planner.problem(null, null, `Write the date like 2026-04-02, not ${date}.`, 'date');
  else planner.attempt(null, null, () => checkedDate(parseDate(date), {}, new Calendar(caller.timeZone)), 'date');
}
