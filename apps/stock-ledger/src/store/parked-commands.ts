import type { LedgerCommand, Received } from '@tallyhouse/contracts';
import type { Queryable, Transaction } from '@tallyhouse/database';
import type { Sequences } from '../book/book';

/** A command that waits in the slow lane. */
export interface Parked extends Received<LedgerCommand> {
  seq: number;
  attempts: number;
}

const MAX_COMMANDS = 2000;
const MAX_BYTES = 8 * 1024 * 1024;

/** SQL columns: what the commands that wait mean for any other batch. */
export const PARKED = `EXISTS (SELECT FROM parked_command WHERE seq > 0) AS "hasParked",
  ARRAY(SELECT DISTINCT unnest(products) FROM parked_command WHERE seq > 0) AS "parkedProducts",
  ARRAY(SELECT step::text FROM parked_command WHERE step = ANY($1)) AS "parkedSteps",
  (SELECT reserved FROM parked_command WHERE reserved IS NOT NULL ORDER BY seq LIMIT 1) AS reserved`;

export function park(tx: Transaction, commands: (Received<LedgerCommand> & { products: number[] })[]): void {
  if (!commands.length) return;
  tx.defer({
    sql: `INSERT INTO parked_command (step, command, trace_id, products)
      SELECT (each->'data'->>'step')::uuid, each->'data', each->>'traceId', ARRAY(SELECT json_array_elements_text(each->'products')::integer)
      FROM json_array_elements($1) WITH ORDINALITY sent (each, place) ORDER BY place ON CONFLICT (step) DO NOTHING`,
    values: [JSON.stringify(commands)],
  });
}

export async function isAnyParked(db: Queryable): Promise<boolean> {
  return (await db.query('SELECT FROM parked_command LIMIT 1')).length > 0;
}

export function oldestParked(db: Queryable): Promise<Parked[]> {
  return db.query<Parked>(
    `SELECT seq, command AS data, trace_id AS "traceId", attempts FROM (
       SELECT *, sum(octet_length(command::text)) OVER (ORDER BY seq) - octet_length(command::text) AS ahead
       FROM (SELECT * FROM parked_command ORDER BY seq LIMIT ${MAX_COMMANDS}) oldest
     ) sized WHERE ahead < ${MAX_BYTES} ORDER BY seq`,
  );
}

const seqsOf = (commands: Parked[]): number[] => commands.map(({ seq }) => seq);

/** Counts an attempt, and marks the commands as this attempt's. */
export function claim(tx: Transaction, commands: Parked[], token: string): void {
  tx.defer({
    sql: 'UPDATE parked_command SET attempts = attempts + 1, claim = $2, reserved = NULL WHERE seq = ANY($1)',
    values: [seqsOf(commands), token],
  });
}

/** False if another replica has since begun an attempt of its own. */
export async function isClaimed(db: Queryable, commands: Parked[], token: string): Promise<boolean> {
  const rows = await db.query('SELECT FROM parked_command WHERE seq = ANY($1) AND claim = $2', [
    seqsOf(commands),
    token,
  ]);
  return rows.length === commands.length;
}

/** Keeps these products, and ids up to these, from other batches until the commands are done. */
export function reserve(tx: Transaction, [first]: Parked[], products: number[], ids: Sequences): void {
  tx.defer({
    sql: 'UPDATE parked_command SET products = $2, reserved = $3 WHERE seq = $1',
    values: [first?.seq, products, JSON.stringify(ids)],
  });
}

/** Takes an attempt back from those of the commands that still wait. */
export async function forgive(db: Queryable, commands: Parked[]): Promise<void> {
  await db.query('UPDATE parked_command SET attempts = attempts - 1 WHERE seq = ANY($1) AND attempts > 0', [
    seqsOf(commands),
  ]);
}

export function unpark(tx: Transaction, commands: Parked[]): void {
  tx.defer({ sql: 'DELETE FROM parked_command WHERE seq = ANY($1)', values: [seqsOf(commands)] });
}
