import { randomUUID } from 'node:crypto';
import {
  type MutationObject,
  type ServiceName,
  type Verdict,
  ledgerCommandsTopic,
  verdictsTopic,
} from '@tallyhouse/contracts';
import type { Queryable, Statement } from '@tallyhouse/database';
import { type Instant, Refusal, documentRef, present } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { postingSeconds } from '@tallyhouse/telemetry';
import type { Batch } from './batch';
import { CurrentWrite } from './current-write';
import type { DocumentType } from './document-type';
import type { Outcome, Save } from './outcome';
import { type MutationResult, failure, pending, success } from './results';
import { type StoredDocument, WHEN_POSTED } from './stored-document';

/** The part of a write that runs in the transaction. It throws a `Refusal` to turn the write down. */
export type Decide = (write: CurrentWrite) => Outcome | Promise<Outcome>;

export interface WriteJob {
  context: Context;
  decide: Decide;
  request: { key: string; hash: string } | null;
  /** Set when another service delegated this step, and awaits a verdict. */
  reply: { step: string; replyTo: ServiceName } | null;
}

export interface StepResult {
  step: string;
  result: MutationResult;
}

/** What a step keeps while it awaits its verdict. */
interface PendingBody extends Pick<WriteJob, 'request' | 'reply'> {
  saves: { kind: string; document: StoredDocument }[];
  statements: Statement[];
  objects: MutationObject[];
  /** Whether a delegate's records join the answer. */
  appendObjects: boolean;
  traceId: string;
  since: number;
}

/** Removes the steps that these verdicts answer, and gives what each kept. */
export async function takePending(db: Queryable, verdicts: Verdict[]): Promise<Map<string, PendingBody>> {
  if (!verdicts.length) return new Map();
  const rows = await db.query<{ step: string; body: string | null }>(
    'DELETE FROM pending WHERE step = ANY($1) RETURNING step, body',
    [verdicts.map(({ step }) => step)],
  );
  return new Map(rows.flatMap(({ step, body }) => (body ? [[step, JSON.parse(body) as PendingBody]] : [])));
}

/** Begins steps and applies their verdicts, within one batch. */
export class StepRunner {
  constructor(
    private readonly service: ServiceName,
    private readonly types: ReadonlyMap<string, DocumentType>,
    private readonly batch: Batch,
  ) {}

  async begin(job: WriteJob): Promise<StepResult> {
    const earlier = job.request && this.batch.requests.get(job.request.key);
    if (earlier) {
      const same = earlier.hash === job.request?.hash;
      return { step: earlier.step, result: same ? { ...earlier.result, replayed: true } : conflict(earlier.key) };
    }
    const step = randomUUID();
    const { traceId } = job.context.scope;
    const write = new CurrentWrite(this.batch, job.context);
    let outcome: Outcome;
    try {
      outcome = await job.decide(write);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      // BUSY asks for a retry, so it must not become the key's lasting answer, unless a verdict has carried it off.
      const request = error.code === 'BUSY' && !job.reply ? null : job.request;
      return this.conclude(step, failure(error.toFailure()), { ...job, request, traceId }, write.stamp.at);
    }
    const objects = outcome.objects ?? outcome.saves.map(({ type, document }) => write.object(type, document.id));
    if (!outcome.operations?.length && !outcome.delegate) {
      for (const name of write.names) this.batch.taken.add(name);
      await this.batch.store(
        outcome.saves.map((save) => dated(save, write.stamp.at)),
        outcome.statements ?? [],
        traceId,
      );
      return this.conclude(step, success(objects), { ...job, traceId }, write.stamp.at);
    }
    this.send(step, job, outcome, objects, write);
    if (job.request) this.batch.remember({ ...job.request, step, result: pending(objects) });
    return { step, result: pending(objects) };
  }

  /** A verdict that comes again finds no pending step, and does nothing. */
  async settle(verdicts: Verdict[], bodies: Map<string, PendingBody>): Promise<StepResult[]> {
    const results = [];
    for (const verdict of verdicts) {
      const body = bodies.get(verdict.step);
      if (!body) continue;
      bodies.delete(verdict.step);
      postingSeconds.observe({ service: this.service }, (Date.now() - body.since) / 1000);
      results.push(this.conclude(verdict.step, await this.apply(verdict, body), body, verdict.at));
    }
    return results;
  }

  private send(
    step: string,
    { context, request, reply }: WriteJob,
    outcome: Outcome,
    objects: MutationObject[],
    write: CurrentWrite,
  ): void {
    const {
      caller,
      scope: { traceId },
    } = context;
    const saves = outcome.saves.map(({ type, document }) => ({ kind: type.kind, document }));
    const statements = outcome.statements ?? [];
    const body: PendingBody = {
      saves,
      statements,
      objects,
      appendObjects: !outcome.objects,
      request,
      reply,
      traceId,
      since: Date.now(),
    };
    this.batch.hold(
      step,
      [...saves.map(({ kind, document }) => documentRef(kind, document.id)), ...write.names],
      JSON.stringify(body),
    );
    // One key per service keeps a bulk mutation's steps in the order that they were sent.
    const address = { key: this.service, traceId };
    const addressed = { step, replyTo: this.service };
    if (outcome.delegate) {
      this.batch.send({
        ...address,
        topic: outcome.delegate.topic,
        data: { ...addressed, caller, request: outcome.delegate.request },
      });
    } else {
      const data = {
        ...addressed,
        user: caller.user,
        timeZone: caller.company.timeZone,
        created: write.created,
        operations: outcome.operations,
      };
      this.batch.send({ ...address, topic: ledgerCommandsTopic, data });
    }
  }

  private async apply(verdict: Verdict, body: PendingBody): Promise<MutationResult> {
    if (verdict.failure) return failure(verdict.failure);
    const saves = body.saves.map(({ kind, document }) => {
      const type = present(this.types.get(kind), `document type ${kind}`);
      return dated({ type, document: type.settle?.(document, verdict) ?? document }, verdict.at);
    });
    await this.batch.store(saves, body.statements, body.traceId);
    return success(body.appendObjects ? [...body.objects, ...(verdict.objects ?? [])] : body.objects);
  }

  private conclude(
    step: string,
    result: MutationResult,
    { request, reply, traceId }: Pick<PendingBody, 'request' | 'reply' | 'traceId'>,
    at: Instant,
  ): StepResult {
    if (request) this.batch.remember({ ...request, step, result });
    if (reply) {
      const answer =
        result.__typename === 'MutationFailure'
          ? { failure: { code: result.code, reason: result.reason, path: result.path } }
          : { failure: null, objects: result.objects };
      this.batch.send({
        topic: verdictsTopic(reply.replyTo),
        key: this.service,
        data: { step: reply.step, at, ...answer },
        traceId,
      });
    }
    return { step, result };
  }
}

function dated({ type, document }: Save, at: Instant): Save {
  const stamped = Object.entries(document).filter(([, value]) => value === WHEN_POSTED);
  return { type, document: { ...document, ...Object.fromEntries(stamped.map(([property]) => [property, at])) } };
}

function conflict(key: string): MutationResult {
  const reason = `The idempotency key "${key.slice(key.indexOf(':') + 1)}" was already used with other input. Use a new key.`;
  return failure({ code: 'IDEMPOTENCY_CONFLICT', reason, path: 'idempotencyKey' });
}
