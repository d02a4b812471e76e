import { createHash } from 'node:crypto';
import type { Delegation, DirectoryOwner, Received, ServiceName, Verdict } from '@tallyhouse/contracts';
import { Batcher, type Transaction, isOutage } from '@tallyhouse/database';
import { Refusal } from '@tallyhouse/domain';
import { Context, type Resources } from '@tallyhouse/graph';
import type { Outbox } from '@tallyhouse/messaging';
import { Batch, type Counter, DIRECTORY_COUNTER, type StoredRequest } from './batch';
import type { DocumentType } from './document-type';
import type { MutationResult } from './results';
import { type Decide, StepRunner, type WriteJob, takePending } from './step-runner';
import { WaitingRoom } from './waiting-room';

export type { Decide };

/** The part of a write that runs before the transaction: it resolves references and may ask other services. */
export type Prepare = () => Decide | Promise<Decide>;

export interface WriteRequest {
  /** The input as it was sent, with its `idempotencyKey`. */
  sent: Record<string, unknown>;
  prepare: Prepare;
}

type Job = WriteJob | { verdict: Verdict };
/** The answer is wrapped so that the batch can finish while it is still awaited. */
type Done = { answer: MutationResult | Promise<MutationResult> } | { error: unknown } | null;

/** The one write path: idempotency, numbering, saving, events, and the exchange with the ledger. */
export class Writer {
  private readonly batcher = new Batcher<Job, Done>((jobs) => this.runIsolated(jobs));
  private readonly types: Map<string, DocumentType>;
  private readonly room: WaitingRoom;

  constructor(
    private readonly service: ServiceName,
    types: DocumentType[],
    private readonly resources: Resources,
    private readonly outbox: Outbox,
    verdictTimeoutMs: number,
  ) {
    this.types = new Map(types.map((type) => [type.kind, type]));
    this.room = new WaitingRoom(resources.database, verdictTimeoutMs);
  }

  /** Does the writes in order, each on its own merits, and waits for their verdicts. */
  async write(mutation: string, requests: WriteRequest[], context: Context): Promise<MutationResult[]> {
    const jobs = await Promise.all(
      requests.map(async ({ sent, prepare }): Promise<WriteJob> => {
        const key = sent['idempotencyKey'];
        const storable = typeof key === 'string' && key.length <= 200 && !/[\0\p{Surrogate}]/u.test(key);
        const request = storable ? { key: `key:${key.trim()}`, hash: hashOf([mutation, sent]) } : null;
        return { context, decide: await this.prepared(prepare), request: key ? request : null, reply: null };
      }),
    );
    const done = await this.submit(jobs);
    return Promise.all(done.flatMap((each) => (each ? [Promise.resolve(each.answer)] : [])));
  }

  /** Does steps that another service delegated. Each gets a verdict, once, however often it is delivered. */
  async serve<T>(
    messages: Received<Delegation<T>>[],
    prepare: (request: T, context: Context) => ReturnType<Prepare>,
  ): Promise<void> {
    const jobs = await Promise.all(
      messages.map(async ({ data: { step, replyTo, caller, request }, traceId = step }): Promise<WriteJob> => {
        const context = new Context({ caller, traceId, display: false, freshness: {} }, this.resources);
        const decide = await this.prepared(() => prepare(request, context));
        return { context, decide, request: { key: `step:${step}`, hash: '' }, reply: { step, replyTo } };
      }),
    );
    await this.submit(jobs);
  }

  async settle(verdicts: Verdict[]): Promise<void> {
    await this.submit(verdicts.map((verdict) => ({ verdict })));
  }

  /** A refusal is put off until the key has been looked at, because a repeat must get its first result. */
  private async prepared(prepare: Prepare): Promise<Decide> {
    try {
      return await this.resources.directory.resolving(prepare);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return () => Promise.reject(error);
    }
  }

  private async submit(jobs: Job[]): Promise<Exclude<Done, { error: unknown }>[]> {
    const done = await Promise.all(jobs.map((job) => this.batcher.submit(job)));
    return done.map((each) => {
      if (each && 'error' in each) throw each.error;
      return each;
    });
  }

  /** A fault in one write must not fail those that happen to share its transaction. */
  private async runIsolated(jobs: Job[]): Promise<Done[]> {
    try {
      return await this.resources.database.exclusively((tx) => this.run(tx, jobs));
    } catch (error) {
      if (jobs.length === 1 || isOutage(error)) return jobs.map(() => ({ error }));
      const half = Math.ceil(jobs.length / 2);
      return [...(await this.runIsolated(jobs.slice(0, half))), ...(await this.runIsolated(jobs.slice(half)))];
    }
  }

  private async run(tx: Transaction, jobs: Job[]): Promise<Done[]> {
    const verdicts = jobs.flatMap((job) => ('verdict' in job ? [job.verdict] : []));
    const keys = jobs.flatMap((job) => ('request' in job && job.request ? [job.request.key] : []));
    const [counters, waiting, earlier] = await Promise.all([
      tx.query<Counter>('SELECT name, value FROM counter'),
      takePending(tx, verdicts),
      keys.length
        ? tx.query<StoredRequest>('SELECT key, hash, step, result FROM request WHERE key = ANY($1)', [keys])
        : [],
    ]);
    const batch = new Batch(tx, counters, this.resources, this.outbox);
    const runner = new StepRunner(this.service, this.types, batch);
    const { directory } = this.resources;
    const owner = this.service as DirectoryOwner;
    // Another replica may have written last, and uniqueness is checked in memory.
    if ((batch.counter(DIRECTORY_COUNTER) ?? 0) > directory.revisionOf(owner)) await directory.load(tx);

    const settled = await runner.settle(verdicts, waiting);
    const keyed = new Set([...batch.requests.values()].map(({ step }) => step));
    this.room.announce(tx, settled, (step) => keyed.has(step));

    for (const request of earlier) if (!batch.requests.has(request.key)) batch.requests.set(request.key, request);

    const done: Done[] = [];
    for (const job of jobs) {
      const begun = 'verdict' in job ? null : await runner.begin(job);
      const waits = begun?.result.__typename === 'MutationPending' && 'reply' in job && !job.reply;
      done.push(begun && { answer: waits ? this.room.wait(begun) : begun.result });
      await tx.breathe();
    }
    batch.finish();
    return done;
  }
}

/** GraphQL gives an input's fields in the schema's order, so equal inputs give equal text. */
function hashOf(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('base64url');
}
