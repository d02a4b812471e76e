import { Calendar, parseDate } from '@tallyhouse/domain';
import { type Api, SheetError, callerOf } from '../api';
import { type Progress, figure } from '../read/bounds';
import { Unreadable } from '../read/cell';
import { readGrid } from '../read/file';
import { checkedDate, readEntries } from './entries';
import type { Entry, Kind } from './kind';
import { KINDS, type KindName } from './kinds';
import { Vocabulary } from './match/vocabulary';
import { type ImportOptions, type Plan, type Problem, isReady } from './plan';
import { Planner } from './planner';
import { linesOf } from './reshape';
import { dataRows } from './rows';
import { fellowsOf } from './skipping';
import { type Recall, reviewMatch, tableOf } from './table';

const ROLES = ['viewer', 'operator', 'manager', 'admin'];
/** Skipping a receipt can leave a sale short, and skipping that can spoil another document. */
const MAX_SKIP_ROUNDS = 20;
const PROGRESS_MS = 100;
const NOTHING: Plan = {
  format: '',
  recognised: null,
  sheets: [],
  headerRow: null,
  signature: null,
  map: {},
  rowCount: 0,
  columns: [],
  questions: [],
  problems: [],
  skipped: [],
  notices: [],
  changes: [],
};

export interface PlanHooks {
  onProgress?: (text: string) => void;
  /** Asked when the options have no `map`. */
  recall?: Recall;
  signal?: AbortSignal;
}

/** Reads a file and checks all of it against what the company has. It writes nothing. */
export async function planImport(
  api: Api,
  name: KindName,
  bytes: Uint8Array,
  options: ImportOptions = {},
  hooks: PlanHooks = {},
): Promise<Plan> {
  try {
    return await planOf(api, name, bytes, options, hooks);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    const { question, message, option } = error;
    if (question) return { ...NOTHING, questions: [question] };
    return { ...NOTHING, problems: [{ row: null, column: null, message, option }] };
  }
}

async function planOf(
  api: Api,
  name: KindName,
  bytes: Uint8Array,
  given: ImportOptions,
  hooks: PlanHooks,
): Promise<Plan> {
  const kind: Kind = KINDS[name];
  const progress = progressOf(hooks);
  const vocabulary = new Vocabulary(kind, given.map ?? {});
  const grid = await readGrid(bytes, vocabulary.score, given, progress);
  const table = tableOf(name, kind, grid, vocabulary, given, hooks.recall);
  const { header, body, match, options, delimiter } = table;
  let requests = 0;
  const watched: Api = async (...request) => {
    await progress(`Checking ${figure(body.length)} rows against the company's records: request ${figure(++requests)}`);
    return api(...request);
  };
  const reader = new Planner(watched, await callerOf(api), options, match, progress);
  checkRequest(kind, reader);
  await reviewMatch(kind, table, reader);
  const unmatched = [...match.problems, ...match.missing()].map((message): Problem => ({
    row: header.number || null,
    column: null,
    message,
    option: 'map',
  }));
  const lines = linesOf(kind, dataRows(kind, table, reader), match, reader);
  const entries = await readEntries(kind, lines, delimiter, reader, progress);
  if (!entries.length)
    reader.problem(null, null, `The file has no rows ${body.length ? 'to import' : 'below its header'}.`);
  const isMatched = entries.length > 0 && !unmatched.length && !match.questions.length;
  const { planner, skipped } = isMatched ? await checked(kind, entries, reader) : { planner: reader, skipped: [] };
  const plan: Plan = {
    format: grid.format,
    recognised: match.format?.name ?? null,
    sheets: grid.sheets,
    headerRow: header.number,
    signature: table.signature,
    map: options.map ?? {},
    rowCount: new Set(entries.map(({ row }) => row)).size,
    columns: match.columns.filter(({ heading, samples, field }) => heading || samples.length || field),
    questions: [...match.questions, ...planner.questions],
    problems: [...unmatched, ...planner.problems],
    skipped,
    source: options.skipBadRows ? { header, body, delimiter } : undefined,
    notices: planner.notices,
    changes: [],
  };
  return isReady(plan) ? { ...plan, changes: planner.changes } : plan;
}

/** Plans the entries. Where bad rows are to be skipped, it plans the rest again until none of them is bad. */
async function checked(
  kind: Kind,
  entries: Entry<string>[],
  reader: Planner,
): Promise<{ planner: Planner; skipped: Problem[] }> {
  const first = reader.without(new Set());
  await kind.plan(entries, first);
  let [planner, left, skipped] = [first, entries, [] as Problem[]];
  for (let round = 0; reader.options.skipBadRows && round < MAX_SKIP_ROUNDS; round++) {
    const { problems, questions } = planner;
    if (!problems.length) return { planner, skipped: skipped.sort((a, b) => (a.row ?? 0) - (b.row ?? 0)) };
    if (questions.length || problems.some(({ row }) => !row)) break;
    skipped = skipped.concat(problems, fellowsOf(kind, left, problems));
    const rows = new Set(skipped.map(({ row }) => row));
    left = left.filter(({ row }) => !rows.has(row));
    if (!left.length) {
      first.problem(null, null, 'Skipping the bad rows would leave nothing to import.');
      break;
    }
    planner = reader.without(rows);
    await kind.plan(left, planner);
  }
  return { planner: first, skipped: [] };
}

function progressOf({ onProgress, signal }: PlanHooks): Progress {
  let last = 0;
  return async (text) => {
    if (signal?.aborted) throw new SheetError('The check of the file was stopped.');
    if (!onProgress || Date.now() - last < PROGRESS_MS) return;
    onProgress(text);
    await new Promise((resolve) => setTimeout(resolve));
    last = Date.now();
  };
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
