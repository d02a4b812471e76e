import { type ChildProcess, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from './client';

export const CLI = join(__dirname, '../../dist/tallyhouse.js');

/** For tests that stall nothing: on a busy machine a slow verdict must not turn into `MutationPending`. */
export const PATIENT = { TALLYHOUSE_VERDICT_TIMEOUT_MS: '60000' };

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** A whole Tallyhouse, from the built bundles, on a scratch data folder. */
export class Instance {
  readonly dataDir = mkdtempSync(join(tmpdir(), 'tallyhouse-test-'));
  readonly key = randomBytes(16).toString('hex');
  /** Keeps instances apart on a broker that the tests were given. */
  readonly kafkaPrefix = process.env.KAFKA_BROKERS ? `test-${randomBytes(4).toString('hex')}.` : '';
  /** Set by tests that cause faults, whose logged errors are not worth showing. */
  expectsErrors = false;
  cli = CLI;
  output = '';
  port = 0;
  process!: ChildProcess;
  api!: Client;

  constructor(
    readonly args = ['start'],
    readonly settings: Record<string, string> = {},
  ) {}

  get url() {
    return `http://127.0.0.1:${this.port}`;
  }

  get env() {
    const kafka = this.args[0] === 'cluster' ? { TALLYHOUSE_KAFKA_PREFIX: this.kafkaPrefix } : { KAFKA_BROKERS: '' };
    const own = {
      HOST: '',
      DATABASE_URL: '',
      PORT: String(this.port),
      TALLYHOUSE_DATA_DIR: this.dataDir,
      TALLYHOUSE_ADMIN_KEY: this.key,
    };
    return { ...process.env, ...kafka, ...own, ...this.settings };
  }

  /** For tests that look at, or tamper with, what is stored. Each service has a schema, such as `stock_ledger`. */
  get databaseUrl() {
    return this.settings['DATABASE_URL'] || readFileSync(join(this.dataDir, 'database-url'), 'utf8');
  }

  async start() {
    this.port ||= await freePort();
    this.output = '';
    this.api = new Client(this.url, this.key);
    this.process = spawn(process.execPath, [this.cli, ...this.args], {
      env: this.env,
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    await new Promise<void>((resolve, reject) => {
      let isReady = false;
      const hear = (chunk: Buffer) => {
        this.output += chunk;
        const isNews = !this.expectsErrors && chunk.includes('"level":"error"');
        if (process.env.TALLYHOUSE_TEST_LOG || isNews) process.stderr.write(chunk);
        if ((isReady ||= this.output.includes('Tallyhouse is ready'))) resolve();
      };
      this.process.stdout!.on('data', hear);
      this.process.stderr!.on('data', hear);
      this.process.once('close', () => reject(new Error(`Tallyhouse did not start:\n${this.output}`)));
    });
    return this;
  }

  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    if (!this.process || this.process.exitCode !== null || this.process.signalCode) return;
    const exited = once(this.process, 'exit');
    this.process.kill(signal);
    await exited;
  }

  async remove() {
    await this.stop();
    rmSync(this.dataDir, { recursive: true, force: true });
  }
}

/** An instance for one file of tests that change company-wide settings or need to know all the data. */
export function ownInstance(args?: string[], settings?: Record<string, string>) {
  const instance = new Instance(args, { ...PATIENT, ...settings });
  beforeAll(() => instance.start(), 300_000);
  afterAll(() => instance.remove());
  return instance;
}
