import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from '@tallyhouse/telemetry';
import { Connection, type ConnectionConfig } from './connection';
import { TOO_MANY_CONNECTIONS, codeOf } from './outage';

const LOOKS_PER_LIMIT = 5;
const SILENT = 'The database stopped answering.';

/** Those of the backends in $1 that this server has, with their places in that list. */
const BACKENDS = `FROM pg_stat_activity JOIN json_to_recordset($1) AS ours (place int, pid int, started text) USING (pid)
  WHERE extract(epoch FROM backend_start)::text IS NOT DISTINCT FROM started`;

/**
 * Finds connections that have gone silent, as in a failover, and ends them. A time limit alone cannot tell one from a
 * long statement, so it asks the server, on a new connection, whether it is working on what they wait for.
 */
export class SilenceWatch {
  private readonly connections = new Set<Connection>();
  private timer: NodeJS.Timeout | undefined;
  private nextInquiry = 0;

  constructor(
    private readonly config: ConnectionConfig,
    private readonly log: Logger,
  ) {}

  add(connection: Connection): void {
    this.connections.add(connection);
    connection.once('end', () => this.connections.delete(connection));
  }

  start(): void {
    this.timer ??= setInterval(() => this.look(), this.config.limits.quietMs / LOOKS_PER_LIMIT).unref();
  }

  stop(): void {
    clearInterval(this.timer);
    for (const connection of this.connections) connection.drop('The database was closed.');
  }

  /** Replaces every connection without failing its statement, since the address may by now lead to another server. */
  renew(): void {
    for (const connection of this.connections) {
      connection.isRetired = true;
      if (!connection.isWaiting && connection.getTransactionStatus() === 'I')
        connection.drop('The database is read-only.');
    }
  }

  private look(): void {
    const { quietMs } = this.config.limits;
    const now = performance.now();
    const overdue = [...this.connections].filter((each) => now - each.quietSince > quietMs && each.isWaiting);
    if (!overdue.length || now < this.nextInquiry) return;
    this.nextInquiry = Infinity;
    void this.inquire(overdue, now).finally(() => (this.nextInquiry = performance.now() + quietMs));
  }

  private async inquire(overdue: Connection[], began: number): Promise<void> {
    const { quietMs, connectMs } = this.config.limits;
    const isQuiet = (connection: Connection): boolean => connection.quietSince <= began;
    const witness = new Connection(this.config);
    const timer = setTimeout(() => witness.drop(SILENT), connectMs);
    let silent: Connection[] = [];
    try {
      await witness.connect();
      let suspects = await unattended(witness, overdue);
      // An answer may have been on its way.
      if (suspects.length) await sleep(quietMs / LOOKS_PER_LIMIT);
      suspects = await unattended(witness, suspects);
      if (!suspects.some((each) => isQuiet(each) && each.isWaiting)) return;
      // The others went the same way, and each would cost another wait to find out.
      silent = await unattended(witness, [...this.connections]);
      // If the server is still the same one, it holds their locks.
      await witness.query(`SELECT pg_terminate_backend(pid) ${BACKENDS}`, [listOf(silent)]);
    } catch (error) {
      // If this process was what stood still, its timers have run before its sockets were read.
      await nextTurn();
      const all = [...this.connections];
      const isHeard = all.some((each) => !isQuiet(each) && !each.isWaiting);
      if (!silent.length && !isHeard && codeOf(error) !== TOO_MANY_CONNECTIONS && overdue.some(isQuiet)) silent = all;
    } finally {
      if (silent.length) this.log.warn({ connections: silent.length }, 'database went silent, and is connected anew');
      for (const connection of silent) connection.drop(SILENT);
      void witness.end().finally(() => clearTimeout(timer));
    }
  }
}

const listOf = (connections: Connection[]): string =>
  JSON.stringify(connections.map(({ backend }, place) => ({ ...backend, place })));

/** The connections that the server does not know, or for which it is itself waiting. */
async function unattended(witness: Connection, connections: Connection[]): Promise<Connection[]> {
  const { rows } = await witness.query<{ place: number }>(
    `SELECT place ${BACKENDS} AND wait_event_type IS DISTINCT FROM 'Client'`,
    [listOf(connections)],
  );
  return connections.filter((_, i) => !rows.some(({ place }) => place === i));
}
