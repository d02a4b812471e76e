import { type Socket, connect } from 'node:net';
import type { Pool, PoolClient } from 'pg';
import type { Database } from './database';
import { transact } from './transaction';

/** What a resolver may do with its service's database. */
export type Reads = Pick<Database, 'query' | 'transaction' | 'table'>;

/** The bounds of one request. */
export interface Watch {
  /** Stops its statements, in PostgreSQL too. */
  readonly signal: AbortSignal;
  /** Runs `work` once the request may hold one more connection. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result>;
  /** Hears of rows while they arrive. */
  received(bytes: number): void;
}

const CANCEL_REQUEST_CODE = 80_877_102;
/** A cancel that arrives between two statements does nothing, so it is repeated. After the last, the socket is closed. */
const CANCELS = { most: 8, everyMs: 250 };

export function watchedReads(database: Database, pool: Pool, watch: Watch): Reads {
  const connections = { connect: () => watchedConnection(pool, watch) };
  return {
    table: (entity) => database.table(entity),
    transaction: (body, afterBegin = '') => watch.inTurn(() => transact(connections, body, afterBegin)),
    query: <Row>(sql: string, values: readonly unknown[] = []) =>
      watch.inTurn(async () => {
        const client = await connections.connect();
        let failed = true;
        try {
          const { rows } = await client.query(sql, [...values]);
          failed = false;
          return rows as Row[];
        } finally {
          client.release(failed);
        }
      }),
  };
}

async function watchedConnection(pool: Pool, watch: Watch): Promise<PoolClient> {
  const { signal } = watch;
  const client = await pool.connect();
  if (signal.aborted) client.release();
  signal.throwIfAborted();

  const { stream } = client.connection;
  let timer: NodeJS.Timeout | undefined;
  let cancels = 0;
  const count = ({ length }: Buffer): void => watch.received(length);
  const stop = (): void => {
    if (cancels++ === CANCELS.most) return void stream.destroy();
    cancel(client);
    timer = setTimeout(stop, CANCELS.everyMs);
  };
  stream.on('data', count);
  signal.addEventListener('abort', stop);

  // The pool gives a connection a new `release` each time that it lends it.
  const release = client.release.bind(client);
  client.release = (broken): void => {
    stream.off('data', count);
    signal.removeEventListener('abort', stop);
    clearTimeout(timer);
    // A cancel that is still on its way must not meet somebody else's statement.
    release(broken || cancels > 0);
  };
  return client;
}

/** The protocol's own way, which needs no free connection and, unlike `pg_cancel_backend`, passes through a pooler. */
function cancel(client: PoolClient): void {
  const { host, port, processID, secretKey } = client as PoolClient & { processID: number; secretKey: number };
  const request = Buffer.alloc(16);
  [request.length, CANCEL_REQUEST_CODE, processID, secretKey].forEach((word, i) => request.writeInt32BE(word, i * 4));
  const { remoteAddress = host } = client.connection.stream as Socket;
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, remoteAddress);
  const close = (): void => void socket.destroy();
  socket.setTimeout(CANCELS.most * CANCELS.everyMs, close).on('error', close);
  socket.resume().write(request);
}
