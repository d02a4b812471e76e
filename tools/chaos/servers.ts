import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Lifetime } from '@tallyhouse/service';
import { startKafka } from '../../apps/tallyhouse/src/servers/kafka';
import { Supervisor } from '../../apps/tallyhouse/src/servers/supervisor';
import { eventually } from '../../test/support/eventually';
import { PostgresServer, withPort } from '../../test/support/postgres';
import { type Child, childrenOf, isRunning, sql } from '../../test/support/processes';
import { TcpProxy } from '../../test/support/proxy';

const BROKERS = 3;

/** What a cluster stands on: three brokers, and PostgreSQL with a synchronous standby behind one address. */
export class Servers {
  readonly dataDir = mkdtempSync(join(tmpdir(), 'tallyhouse-test-'));
  brokers: string[] = [];
  private readonly first = new PostgresServer();
  private readonly standby = new PostgresServer();
  private primary = this.first;
  private readonly proxy = new TcpProxy(() => this.primary.port);
  private readonly lifetime = new Lifetime();

  get settings(): Record<string, string> {
    return { DATABASE_URL: withPort(this.first.url, this.proxy.port), KAFKA_BROKERS: this.brokers.join() };
  }

  get children(): Child[] {
    return [...childrenOf(this), ...childrenOf(this.primary)];
  }

  get folders(): string[] {
    return [this, this.first, this.standby].map(({ dataDir }) => dataDir);
  }

  async start(): Promise<void> {
    const [brokers] = await Promise.all([
      startKafka(new Supervisor(this.dataDir, this.lifetime), BROKERS),
      this.first.startWithStandby(this.standby),
      this.proxy.start(),
    ]);
    this.brokers = brokers.split(',');
  }

  silence(): void {
    this.proxy.silence();
  }

  /** The primary is gone for good with no word to its clients, and then its address leads to the standby. */
  async promote(): Promise<void> {
    const pids = childrenOf(this.first).map(({ pid }) => pid);
    this.proxy.silence();
    const stopped = this.first.stop();
    for (const pid of pids.filter(isRunning)) process.kill(pid, 'SIGKILL');
    await stopped;
    await eventually(async () => {
      const [{ promoted }] = await sql(this.standby.url, 'SELECT NOT pg_is_in_recovery() OR pg_promote() AS promoted');
      if (!promoted) throw new Error('The standby has not been promoted.');
    });
    this.primary = this.standby;
  }

  async stop(): Promise<void> {
    // With no quorum left, the last brokers would wait in vain to hand over their partitions.
    const brokers = this.brokers.length ? childrenOf(this) : [];
    this.brokers = [];
    const stopped = this.lifetime.stop();
    for (const { pid } of brokers) if (isRunning(pid)) process.kill(pid, 'SIGKILL');
    await Promise.all([stopped, this.proxy.stop(), this.first.stop().then(() => this.standby.stop())]);
  }

  async remove(): Promise<void> {
    await this.stop();
    for (const folder of this.folders) rmSync(folder, { recursive: true, force: true });
  }
}
