import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Lifetime } from '@tallyhouse/service';
import { startPostgres } from '../../apps/tallyhouse/src/servers/postgres';
import { Supervisor } from '../../apps/tallyhouse/src/servers/supervisor';
import { eventually } from './eventually';
import { sql } from './processes';

export const withPort = (url: string, port: number) => Object.assign(new URL(url), { port }).href;

/** A PostgreSQL server on loopback that no Tallyhouse has started. It is started again if it dies. */
export class PostgresServer {
  readonly dataDir = mkdtempSync(join(tmpdir(), 'tallyhouse-test-'));
  url = '';
  private lifetime = new Lifetime();

  get port() {
    return Number(new URL(this.url).port);
  }

  async start() {
    this.lifetime = new Lifetime();
    this.url = await startPostgres(new Supervisor(this.dataDir, this.lifetime), this.lifetime);
    return this;
  }

  /** Makes a database, and returns its URL. */
  async create(name: string) {
    await sql(this.url, `CREATE DATABASE ${name}`);
    return Object.assign(new URL(this.url), { pathname: name }).href;
  }

  async configure(settings: Record<string, string>) {
    for (const [name, value] of Object.entries(settings)) await sql(this.url, `ALTER SYSTEM SET ${name} = '${value}'`);
    await sql(this.url, 'SELECT pg_reload_conf()');
  }

  /** Starts this server and a copy of it, which has every commit before it is acknowledged. */
  async startWithStandby(standby: PostgresServer) {
    await this.start();
    await this.stop();
    execFileSync('cp', ['-a', `${this.dataDir}/.`, standby.dataDir]);
    writeFileSync(join(standby.dataDir, 'postgres/standby.signal'), '');
    await Promise.all([this.start(), standby.start()]);
    await standby.configure({ primary_conninfo: this.url, wal_retrieve_retry_interval: '200ms' });
    await this.configure({ synchronous_standby_names: '*', wal_keep_size: '1GB' });
    await eventually(async () => {
      const standbys = await sql(this.url, `SELECT FROM pg_stat_replication WHERE sync_state = 'sync'`);
      if (!standbys.length) throw new Error('The standby has not caught up.');
    });
  }

  stop() {
    return this.lifetime.stop();
  }

  async remove() {
    await this.stop();
    rmSync(this.dataDir, { recursive: true, force: true });
  }
}
