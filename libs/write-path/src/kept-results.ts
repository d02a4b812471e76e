import { createHash } from 'node:crypto';
import type { Queryable, Transaction } from '@tallyhouse/database';
import type { IdempotencyKey } from './pending-steps';
import { type StepResult, failure } from './results';
import type { WriteRequest } from './write-job';

/** A row of `request`. */
type KeptResult = Pick<IdempotencyKey, 'key' | 'hash'> & StepResult;

/** A key that cannot be stored counts as none here, and is refused when the input is checked. */
export function idempotencyKeyOf(mutation: string, sent: WriteRequest['sent'], user: number): IdempotencyKey | null {
  const key = sent['idempotencyKey'];
  if (typeof key !== 'string' || !key || key.length > 200 || /[\0\p{Surrogate}]/u.test(key)) return null;
  // GraphQL gives an input's fields in the schema's order, so equal inputs give equal text.
  const hash = createHash('sha256')
    .update(JSON.stringify([mutation, sent]))
    .digest('base64url');
  return { key: `key:${key.trim()}`, hash, user };
}

const refusalKey = ({ key, user }: IdempotencyKey): string => (user === undefined ? key : `refused:${user}:${key}`);

/** What idempotency keys answer with, within one transaction. Keys are shared, but a refusal binds only its own user. */
export class KeptResults {
  private readonly changed = new Set<string>();

  private constructor(private readonly results: Map<string, KeptResult>) {}

  static async load(db: Queryable, requests: IdempotencyKey[]): Promise<KeptResults> {
    const keys = requests.flatMap((request) => [request.key, refusalKey(request)]);
    const rows = keys.length
      ? await db.query<KeptResult>('SELECT key, hash, step, result FROM request WHERE key = ANY($1)', [keys])
      : [];
    return new KeptResults(new Map(rows.map((row) => [row.key, row])));
  }

  /** The steps whose results this transaction has kept. */
  get steps(): Set<string> {
    return new Set([...this.changed].flatMap((key) => this.results.get(key)?.step ?? []));
  }

  /** The answer to a write whose key has been used before. */
  repeatOf(request: IdempotencyKey | null): StepResult | null {
    const first = request && (this.results.get(refusalKey(request)) ?? this.results.get(request.key));
    if (!first) return null;
    const { hash, step, result } = first;
    if (hash === request.hash) return { step, result: { ...result, replayed: true } };
    const reason = `The idempotency key "${request.key.slice(request.key.indexOf(':') + 1)}" was already used with other input. Use a new key.`;
    return { step, result: failure({ code: 'IDEMPOTENCY_CONFLICT', reason, path: 'idempotencyKey' }) };
  }

  keep(request: IdempotencyKey | null, { step, result }: StepResult): StepResult {
    if (!request) return { step, result };
    const key = result.__typename === 'MutationFailure' ? refusalKey(request) : request.key;
    // A step that held the shared key while it waited lets go of it when it is refused.
    this.results.delete(request.key);
    this.results.set(key, { key, hash: request.hash, step, result });
    this.changed.add(request.key).add(key);
    return { step, result };
  }

  save(tx: Transaction): void {
    const kept = [...this.changed].flatMap((key) => this.results.get(key) ?? []);
    const freed = [...this.changed].filter((key) => !this.results.has(key));
    if (freed.length) tx.defer({ sql: 'DELETE FROM request WHERE key = ANY($1)', values: [freed] });
    if (!kept.length) return;
    tx.defer({
      sql: `INSERT INTO request (key, hash, step, result)
        SELECT * FROM jsonb_to_recordset($1) AS sent (key text, hash text, step uuid, result jsonb)
        ON CONFLICT (key) DO UPDATE SET result = excluded.result, hash = excluded.hash, step = excluded.step`,
      values: [JSON.stringify(kept)],
    });
  }
}

/** Keys that still wait for a verdict stay, and so do those of delegated steps, which a broker could deliver again. */
export async function forgetKeys(db: Queryable, before: string): Promise<void> {
  await db.query(
    `DELETE FROM request WHERE at < $1 AND NOT starts_with(key, 'step:') AND result->>'__typename' <> 'MutationPending'`,
    [before],
  );
}
