import { randomUUID } from 'node:crypto';
import {
  type Delegation,
  type DirectoryOwner,
  type Received,
  type ServiceName,
  type Verdict,
  verdictsTopic,
} from '@tallyhouse/contracts';
import {
  Batcher,
  NeedsSoleTurn,
  type SharedTurn,
  type Transaction,
  WRITES_PER_SHARED_TURN,
  isOutage,
} from '@tallyhouse/database';
import { type Instant, Refusal, chunks, documentRef, present } from '@tallyhouse/domain';
import { Context, type Resources } from '@tallyhouse/graph';
import type { Outbox } from '@tallyhouse/messaging';
import { postingSeconds, writesDecided } from '@tallyhouse/telemetry';
import { Batch, DIRECTORY_COUNTER } from './batch';
import { commandOf } from './command';
import { CurrentWrite } from './current-write';
import type { DocumentType } from './document-type';
import { changesOf, combined } from './field-changes';
import { KeptResults, idempotencyKeyOf } from './kept-results';
import { linesIn } from './lines-in';
import type { Counter } from './numbers';
import type { Outcome } from './outcome';
import { type IdempotencyKey, type PendingStep, takePendingSteps } from './pending-steps';
import { type MutationResult, type StepResult, answerOf, failure, pending, success } from './results';
import { postedAt } from './stored-document';
import { WaitingRoom } from './waiting-room';
import type { Decide, Prepare, WriteJob, WriteRequest } from './write-job';

type Job = WriteJob | { verdict: Verdict };
/** The answer is wrapped so that the transaction can commit while it is still awaited. A verdict has none. */
type Done = { answer: MutationResult | Promise<MutationResult> } | { error: unknown } | null;
/** What a shared turn gives for a job that it leaves to a sole turn. */
const PUT_OFF: Done = { error: new NeedsSoleTurn() };

/** What one transaction has loaded, and what it will save. */
interface Turn {
  batch: Batch;
  pendingSteps: Map<string, PendingStep>;
  results: KeptResults;
  /** Idempotency keys that another replica is writing under. */
  keysInUse: string[];
}

/**
 * The one write path. It owns the transaction, the idempotency keys and the outbox, and reads in the order that a write
 * goes: it is prepared, waits for its turn, and then `transact` loads, decides and saves.
 */
export class Writer {
  private readonly batcher = new Batcher<Job, Done>((jobs) => this.takeTurns(jobs));
  private readonly types: Map<string, DocumentType>;
  private readonly ownsRecords: boolean;
  private readonly room: WaitingRoom;

  constructor(
    private readonly service: ServiceName,
    types: DocumentType[],
    private readonly resources: Resources,
    private readonly outbox: Outbox,
    verdictTimeoutMs: number,
  ) {
    this.types = new Map(types.map((type) => [type.kind, type]));
    this.ownsRecords = types.some((type) => !!type.toRecord);
    this.room = new WaitingRoom(resources.database, verdictTimeoutMs);
  }

  /** Does a mutation's writes in order, each on its own merits, and waits for their verdicts. */
  async write(mutation: string, requests: WriteRequest[], context: Context, isBulk = false): Promise<MutationResult[]> {
    const sequence = isBulk ? context.scope.traceId : null;
    const jobs = await Promise.all(
      requests.map(async ({ sent, prepare }): Promise<WriteJob> => {
        const request = idempotencyKeyOf(mutation, sent, context.caller.user);
        return { context, decide: await this.prepared(prepare), request, reply: null, sequence };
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
        return {
          context,
          decide,
          request: { key: `step:${step}`, hash: '' },
          reply: { step, replyTo },
          sequence: replyTo,
        };
      }),
    );
    await this.submit(jobs);
  }

  /** Finishes the pending steps that these verdicts answer. */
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

  /** Whatever is submitted while a transaction runs shares the next one. */
  private async submit(jobs: Job[]): Promise<Exclude<Done, { error: unknown }>[]> {
    const done = await Promise.all(jobs.map((job) => this.batcher.submit(job)));
    return done.map((each) => {
      if (each && 'error' in each) throw each.error;
      return each;
    });
  }

  /** Replicas write side by side where they can. An owner of the directory cannot, since its revisions have no gaps. */
  private async takeTurns(jobs: Job[]): Promise<Done[]> {
    const { database } = this.resources;
    if (this.ownsRecords || !database.replicas.areSeveral) return this.isolateFaults(jobs);
    const done: Done[] = [];
    for (const part of chunks(jobs, WRITES_PER_SHARED_TURN)) {
      const tried = await database
        .sharing((tx, shared) => this.transact(tx, part, shared))
        .then(
          (shared) => shared ?? part.map(() => PUT_OFF),
          (error: unknown) => part.map((): Done => ({ error })),
        );
      const left = part.filter((_, i) => tried[i] === PUT_OFF);
      const redone = left.length ? await this.isolateFaults(left) : [];
      done.push(...tried.map((each) => (each === PUT_OFF ? (redone.shift() as Done) : each)));
    }
    return done;
  }

  /** A fault in one write must not fail those that happen to share its transaction. */
  private async isolateFaults(jobs: Job[]): Promise<Done[]> {
    try {
      return await this.resources.database.exclusively((tx) => this.transact(tx, jobs, null));
    } catch (error) {
      if (jobs.length === 1 || isOutage(error)) return jobs.map(() => ({ error }));
      const half = Math.ceil(jobs.length / 2);
      return [...(await this.isolateFaults(jobs.slice(0, half))), ...(await this.isolateFaults(jobs.slice(half)))];
    }
  }

  private async transact(tx: Transaction, jobs: Job[], shared: SharedTurn | null): Promise<Done[]> {
    const verdicts = jobs.flatMap((job) => ('verdict' in job ? [job.verdict] : []));
    const keys = jobs.flatMap((job) => ('request' in job && job.request ? [job.request] : []));
    const turn = await this.load(tx, shared, verdicts, keys);

    // Verdicts go first, so that the new writes find those documents saved and free.
    const settled = await this.applyVerdicts(turn, verdicts);
    const keyed = turn.results.steps;
    this.room.announce(tx, settled, (step) => keyed.has(step));

    const done: Done[] = [];
    const putOff = new Set<Context>();
    let left = jobs.filter((job) => 'decide' in job).length;
    for (const job of jobs) {
      if ('verdict' in job) done.push(null);
      else {
        // The rest of a bulk mutation follows one that is put off, to keep its order.
        const outcome = putOff.has(job.context) ? PUT_OFF : await this.attempt(turn, job, left);
        if (outcome === PUT_OFF) putOff.add(job.context);
        done.push(outcome);
        left--;
      }
      await tx.breathe();
    }

    await this.save(tx, turn);
    const decided = done.filter((each) => each && each !== PUT_OFF).length;
    tx.afterCommit(() => writesDecided.inc({ service: this.service, turn: shared ? 'shared' : 'sole' }, decided));
    return done;
  }

  /** `left` counts this write and those after it. */
  private async attempt(turn: Turn, job: WriteJob, left: number): Promise<Done> {
    if (turn.batch.shared && (job.reply || turn.keysInUse.includes(job.request?.key ?? ''))) return PUT_OFF;
    try {
      const decided =
        this.repeat(turn, job) ?? (await turn.batch.numbers.supplying(left, () => this.decide(turn, job)));
      const waits = decided.result.__typename === 'MutationPending' && !job.reply;
      return { answer: waits ? this.room.wait(decided) : decided.result };
    } catch (error) {
      if (error instanceof NeedsSoleTurn) return PUT_OFF;
      throw error;
    }
  }

  private async load(
    tx: Transaction,
    shared: SharedTurn | null,
    verdicts: Verdict[],
    keys: IdempotencyKey[],
  ): Promise<Turn> {
    const [keysInUse = [], counters, pendingSteps, results] = await Promise.all([
      shared?.tryLock(keys.map(({ key }) => key)),
      tx.query<Counter>('SELECT name, value FROM counter'),
      takePendingSteps(tx, verdicts),
      KeptResults.load(tx, keys),
    ]);
    const batch = new Batch(tx, shared, counters, this.resources, this.outbox);
    const { directory } = this.resources;
    // Another replica may have written last, and uniqueness is checked in memory.
    if ((batch.numbers.get(DIRECTORY_COUNTER) ?? 0) > directory.revisionOf(this.service as DirectoryOwner))
      await directory.load(tx);
    return { batch, pendingSteps, results, keysInUse };
  }

  /** A verdict that comes again finds no pending step, and does nothing. */
  private async applyVerdicts(turn: Turn, verdicts: Verdict[]): Promise<StepResult[]> {
    const settled = [];
    for (const verdict of verdicts) {
      const held = turn.pendingSteps.get(verdict.step);
      if (!held) continue;
      turn.pendingSteps.delete(verdict.step);
      postingSeconds.observe({ service: this.service }, (Date.now() - held.since) / 1000);
      const result = verdict.failure ? failure(verdict.failure) : await this.accept(turn.batch, held, verdict);
      settled.push(this.conclude(turn, { step: verdict.step, result }, held, verdict.at));
    }
    return settled;
  }

  private async accept(batch: Batch, held: PendingStep, verdict: Verdict): Promise<MutationResult> {
    let { changes = [] } = held;
    const saves = held.saves.map(({ kind, document }) => {
      const type = present(this.types.get(kind), `document type ${kind}`);
      const settled = type.settle?.(document, verdict) ?? document;
      const edit = { type, id: document.id, before: document, after: settled };
      if (changes.length)
        changes = combined(changes, changesOf(edit, { at: verdict.at, user: 0 }, this.resources.directory));
      return { type, document: postedAt(settled, verdict.at) };
    });
    await batch.store(saves, held.statements, held.traceId);
    batch.noteChanges(changes);
    return success(held.appendObjects ? [...held.objects, ...(verdict.objects ?? [])] : held.objects);
  }

  /** A delegated step that comes again gets its verdict again, since the first may have been lost. */
  private repeat(turn: Turn, job: WriteJob): StepResult | null {
    const first = turn.results.repeatOf(job.request);
    if (!first) return null;
    if (first.result.__typename === 'MutationPending') {
      // Another replica could be applying its verdict, which would slip past the wait.
      turn.batch.requireSoleTurn();
      return first;
    }
    const asker = { request: null, reply: job.reply, traceId: job.context.scope.traceId };
    return this.conclude(turn, first, asker, new Date().toISOString());
  }

  /** Runs the mutation's rules. The write is then refused, done at once, or held until a verdict comes. */
  private async decide(turn: Turn, { context, decide, request, reply, sequence }: WriteJob): Promise<StepResult> {
    const { batch } = turn;
    const step = randomUUID();
    const { traceId } = context.scope;
    const write = new CurrentWrite(batch, context);
    const { at } = write.stamp;

    // Not kept under its key, since the same input can succeed in another request.
    const tooMuch = context.budget.noMoreWrites();
    if (tooMuch) return { step, result: failure(tooMuch.toFailure()) };

    let outcome: Outcome;
    try {
      outcome = await decide(write);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // BUSY asks for a retry, so it must not become the key's lasting answer, unless a verdict has carried it off.
      const asker = { request: error.code === 'BUSY' && !reply ? null : request, reply, traceId };
      return this.conclude(turn, { step, result: failure(error.toFailure()) }, asker, at);
    }

    const { statements = [] } = outcome;
    if (statements.length) batch.requireSoleTurn();
    const changes = (await write.editsIn(outcome)).flatMap((edit) => changesOf(edit, write.stamp, context.directory));
    context.budget.spendLines('saved lines', linesIn(outcome.saves.map(({ document }) => document)));
    const objects = outcome.objects ?? outcome.saves.map(({ type, document }) => write.object(type, document.id));
    if (!outcome.operations?.length && !outcome.delegate) {
      for (const name of write.names) batch.taken.add(name);
      const saves = outcome.saves.map(({ type, document }) => ({ type, document: postedAt(document, at) }));
      await batch.store(saves, statements, traceId);
      batch.noteChanges(changes);
      return this.conclude(turn, { step, result: success(objects) }, { request, reply, traceId }, at);
    }

    const saves = outcome.saves.map(({ type, document }) => ({ kind: type.kind, document }));
    const names = [...saves.map(({ kind, document }) => documentRef(kind, document.id)), ...write.names];
    const appendObjects = !outcome.objects;
    const message = commandOf(this.service, step, sequence, outcome, write);
    const kept = {
      since: Date.now(),
      command: { topic: message.topic.name, key: message.key, data: message.data, place: batch.messages.length },
    };
    batch.hold(step, names, { saves, statements, changes, objects, appendObjects, request, reply, traceId, ...kept });
    batch.send(message);
    return turn.results.keep(request, { step, result: pending(objects) });
  }

  /** Keeps a final result under its idempotency key, and tells the service that delegated the step, if one did. */
  private conclude(
    turn: Turn,
    decided: StepResult,
    { request, reply, traceId }: Pick<PendingStep, 'request' | 'reply' | 'traceId'>,
    at: Instant,
  ): StepResult {
    if (reply) {
      const data = { step: reply.step, at, ...answerOf(decided.result) };
      turn.batch.send({ topic: verdictsTopic(reply.replyTo), key: this.service, data, traceId });
    }
    return turn.results.keep(request, decided);
  }

  /** Documents, idempotency keys and messages commit together, or not at all. */
  private async save(tx: Transaction, { batch, results }: Turn): Promise<void> {
    await batch.save();
    results.save(tx);
    this.outbox.publish(tx, batch.messages);
  }
}
