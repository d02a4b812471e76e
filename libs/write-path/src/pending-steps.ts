import type { FieldChange, MutationObject, ServiceName, Verdict } from '@tallyhouse/contracts';
import type { Queryable, Statement } from '@tallyhouse/database';
import type { KeptCommand } from './overdue-steps';
import type { StoredDocument } from './stored-document';

/** `hash` is of the input, and tells a repeat from another use of the key. */
export interface IdempotencyKey {
  key: string;
  hash: string;
  /** Whom a refusal binds. With none, as on a delegated step, it binds all. */
  user?: number;
}

/** The service that delegated a step, and awaits its verdict. */
export interface ReplyAddress {
  step: string;
  replyTo: ServiceName;
}

/** All that is needed to finish a step when its verdict comes. It is stored as JSON, and must outlive an upgrade. */
export interface PendingStep {
  saves: { kind: string; document: StoredDocument }[];
  statements: Statement[];
  changes?: FieldChange[];
  objects: MutationObject[];
  /** Whether a delegate's records join the answer. */
  appendObjects: boolean;
  request: IdempotencyKey | null;
  reply: ReplyAddress | null;
  traceId: string;
  since: number;
  /** Steps from release 0.1.0 have none. */
  command?: KeptCommand;
}

/** A document or unique name that a step holds until its verdict. One claim of each step has the step as its body. */
export interface Claim {
  claim: string;
  step: string;
  body: string;
}

export function claimsOf(step: string, names: string[], pending: PendingStep): Claim[] {
  // A step that saves nothing still needs a row for its body.
  return (names.length ? names : [step]).map((claim, i) => ({ claim, step, body: i ? '' : JSON.stringify(pending) }));
}

export function insertClaims(claims: Claim[]): Statement | null {
  if (!claims.length) return null;
  return {
    sql: `INSERT INTO pending (claim, step, body) SELECT unnest($1::text[]), unnest($2::uuid[]), string_to_table($3, chr(30), '')`,
    values: [
      claims.map(({ claim }) => claim),
      claims.map(({ step }) => step),
      claims.map(({ body }) => body).join('\x1e'),
    ],
  };
}

/** The steps that hold a name with this prefix: those in the table, then those of `unsaved`. */
export async function stepsHolding(db: Queryable, prefix: string, unsaved: readonly Claim[]): Promise<PendingStep[]> {
  const saved = await db.query<{ body: string }>(
    'SELECT t.body FROM pending held JOIN pending t USING (step) WHERE starts_with(held.claim, $1) AND t.body IS NOT NULL',
    [prefix],
  );
  const steps = new Set(unsaved.filter(({ claim }) => claim.startsWith(prefix)).map(({ step }) => step));
  return [...saved, ...unsaved.filter(({ step, body }) => body && steps.has(step))].map(
    ({ body }) => JSON.parse(body) as PendingStep,
  );
}

/** Removes the steps that these verdicts answer, and gives them by id. */
export async function takePendingSteps(db: Queryable, verdicts: Verdict[]): Promise<Map<string, PendingStep>> {
  if (!verdicts.length) return new Map();
  const rows = await db.query<{ step: string; body: string | null }>(
    'DELETE FROM pending WHERE step = ANY($1) RETURNING step, body',
    [verdicts.map(({ step }) => step)],
  );
  return new Map(rows.flatMap(({ step, body }) => (body ? [[step, JSON.parse(body) as PendingStep]] : [])));
}
