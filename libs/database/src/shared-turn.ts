import type { Session } from './session';
import type { Transaction } from './transaction';

/** PostgreSQL's table of locks is small, and serves all connections. */
const MAX_LOCKS = 500;
/** Few enough to stay within that, at two names each. */
export const WRITES_PER_SHARED_TURN = 250;

/** The work cannot be done beside other writers. It has changed nothing, and is done again as the only one. */
export class NeedsSoleTurn extends Error {}

/** A transaction that writes beside other replicas. It may rely only on what it has locked by name. */
export class SharedTurn {
  private readonly held = new Set<string>();

  constructor(
    private readonly tx: Transaction,
    private readonly session: Session,
    private readonly schema: string,
  ) {}

  /** Waits for the names. Call it at most once, before `tryLock`: all wait in one order, so none can deadlock. */
  lock(names: readonly string[]): Promise<void> {
    const wanted = new Set(names);
    if (wanted.size > MAX_LOCKS) throw new NeedsSoleTurn();
    for (const name of wanted) this.held.add(name);
    return this.tx.each(
      `SELECT pg_advisory_xact_lock(hashtext($1), key)
       FROM (SELECT hashtext(name) AS key FROM unnest($2::text[]) name ORDER BY key OFFSET 0) sorted`,
      [this.schema, [...wanted]],
    );
  }

  /** Gives the names that it could not lock at once. A read that is sent after this call sees the others locked. */
  async tryLock(names: readonly string[]): Promise<string[]> {
    const wanted = [...new Set(names)].filter((name) => !this.held.has(name));
    if (!wanted.length || this.held.size + wanted.length > MAX_LOCKS) return wanted;
    const rows = await this.tx.query<{ name: string }>(
      'SELECT name FROM unnest($2::text[]) name WHERE NOT pg_try_advisory_xact_lock(hashtext($1), hashtext(name))',
      [this.schema, wanted],
    );
    const missed = rows.map(({ name }) => name);
    for (const name of wanted) if (!missed.includes(name)) this.held.add(name);
    return missed;
  }

  /** As `tryLock`, for work that needs every name. */
  async require(names: readonly string[]): Promise<void> {
    if ((await this.tryLock(names)).length) throw new NeedsSoleTurn();
  }

  /**
   * Moves counters on by `count`, from no lower than `after`, and gives where each now stands. That commits at once, on
   * another connection, so no writer waits for this one's commit.
   */
  async reserve(wanted: { name: string; after: number; count: number }[]): Promise<Map<string, number>> {
    const rows = await this.session.query<{ name: string; value: number }>(
      `WITH wanted AS (SELECT * FROM jsonb_to_recordset($1) AS sent (name text, after bigint, count bigint))
       INSERT INTO counter SELECT name, after + count FROM wanted ORDER BY name
       ON CONFLICT (name) DO UPDATE
         SET value = greatest(excluded.value, counter.value + (SELECT count FROM wanted WHERE name = excluded.name))
       RETURNING name, value`,
      [JSON.stringify(wanted)],
    );
    return new Map(rows.map(({ name, value }) => [name, value]));
  }

  /** Sets a counter back from `last` to `used`, unless another writer has moved it on, which leaves a gap. */
  async giveBack(name: string, used: number, last: number): Promise<void> {
    await this.session.query('UPDATE counter SET value = $2 WHERE name = $1 AND value = $3', [name, used, last]);
  }
}
