import { type Api, SheetError, ask } from '../api';
import { type Change, type Plan, type Problem, type Write, isReady } from './plan';

const BATCH_INPUTS = 250;
const BATCH_ROWS = 2000;
/** The server itself waits ten seconds each time. */
const MAX_WAITS = 6;
const MAX_ATTEMPTS = 1000;

const RESULT = `__typename ... on MutationSuccess { replayed } ... on MutationFailure { replayed code reason path }`;

type Result =
  | { __typename: 'MutationSuccess'; replayed: boolean | null }
  | { __typename: 'MutationPending' }
  | { __typename: 'MutationFailure'; replayed: boolean | null; code: string; reason: string; path: string | null };

export interface Outcome {
  /** These count records and documents. */
  total: number;
  done: number;
  written: number;
  /** Left alone, because they were already there. */
  skipped: number;
  refused: Problem[];
}

interface Job {
  change: Change;
  write: Write;
  attempt: number;
  waits: number;
}

/** Writes a plan in order. An abort stops it between requests, and importing the file again does the rest. */
export async function applyImport(
  api: Api,
  plan: Plan,
  { onProgress, signal }: { onProgress?: (outcome: Outcome) => void; signal?: AbortSignal } = {},
): Promise<Outcome> {
  if (!isReady(plan)) throw new SheetError('The file has open questions or problems, so nothing was written.');
  const jobs = plan.changes.flatMap((change) =>
    change.write ? { change, write: change.write, attempt: 0, waits: 0 } : [],
  );
  const skipped = plan.changes.filter(({ action }) => action === 'skip').length;
  const outcome: Outcome = { total: jobs.length + skipped, done: skipped, written: 0, skipped, refused: [] };
  for (const batch of batchesOf(jobs)) {
    if (signal?.aborted) break;
    for (let open = batch; open.length;) {
      const results = await send(api, open);
      open = open.filter((job, i) => !settle(job, results[i], outcome));
    }
    outcome.done += batch.length;
    onProgress?.({ ...outcome, refused: [...outcome.refused] });
  }
  return outcome;
}

function batchesOf(jobs: Job[]): Job[][] {
  const batches: Job[][] = [];
  let rows = 0;
  for (const job of jobs) {
    const batch = batches.at(-1);
    rows += job.change.rows.length;
    if (
      batch?.[0]?.write.mutation === job.write.mutation &&
      !job.write.waits &&
      !job.write.alone &&
      batch.length < BATCH_INPUTS &&
      rows <= BATCH_ROWS
    ) {
      batch.push(job);
    } else {
      batches.push([job]);
      rows = job.change.rows.length;
    }
  }
  return batches;
}

async function send(api: Api, jobs: Job[]): Promise<Result[]> {
  const { mutation, inputType, alone } = jobs[0]?.write ?? {};
  const inputs = jobs.map(({ write: { input, key }, attempt }) =>
    key ? { ...input, idempotencyKey: `${key}:${attempt}` } : input,
  );
  if (alone) {
    const query = `mutation ($input: ${inputType}!) { result: ${mutation}(input: $input) { ${RESULT} } }`;
    return [(await ask<{ result: Result }>(api, query, { input: inputs[0] })).result];
  }
  const query = `mutation ($inputs: [${inputType}!]!) { results: ${mutation}Many(inputs: $inputs) { ${RESULT} } }`;
  return (await ask<{ results: Result[] }>(api, query, { inputs })).results;
}

/**
 * Whether the job has its answer. A key keeps its refusal for good, so an old refusal leads on to the next key. Every
 * run walks the same keys in the same order and stops at the first success, so at most one of them ever succeeds.
 */
function settle(job: Job, result: Result | undefined, outcome: Outcome): boolean {
  if (result?.__typename === 'MutationSuccess') {
    outcome[result.replayed ? 'skipped' : 'written'] += 1;
    return true;
  }
  if (result?.__typename !== 'MutationFailure') {
    if (++job.waits < MAX_WAITS) return false;
    throw new SheetError('The stock ledger is not answering. Import the file again later: nothing will post twice.');
  }
  if (result.replayed && ++job.attempt < MAX_ATTEMPTS) return false;
  if (result.code === 'BUSY' && ++job.waits < MAX_WAITS) return false;
  const { noun, name, rows } = job.change;
  const line = Number(/^lines\[(\d+)]/.exec(result.path ?? '')?.[1] ?? 0);
  outcome.refused.push({
    row: rows[line] ?? null,
    rows,
    column: null,
    message: `The ${noun} ${name} was refused. ${result.reason}`,
  });
  return true;
}
