import { type ChildProcess, type SpawnOptions, execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Lifetime, SetupError } from '@tallyhouse/service';
import { Client } from 'pg';
import { markOf } from './data-folder';
import { freePorts } from './ports';
import { type Account, canReach, postgresBinaries, unprivilegedAccount } from './postgres-binaries';
import { stopOrphan } from './processes';
import type { Supervisor } from './supervisor';

const TUNING = {
  listen_addresses: '127.0.0.1',
  unix_socket_directories: '',
  max_connections: 250,
  shared_buffers: '512MB',
  work_mem: '32MB',
  max_wal_size: '2GB',
  random_page_cost: 1.1,
  autovacuum_naptime: '10s',
};

/** Holds the running server's address, for the commands that work beside it. */
export const urlFile = (folder: string): string => join(folder, 'database-url');

export const hasData = (folder: string): boolean => existsSync(join(folder, 'postgres'));

/** Starts PostgreSQL on the supervisor's data folder, and returns its URL. */
export async function startPostgres(supervisor: Supervisor, lifetime: Lifetime): Promise<string> {
  const { folder } = supervisor;
  const account = unprivilegedAccount();
  const binaries = postgresBinaries(account, lifetime);
  const data = resolve(folder, 'postgres');
  const logFile = join(folder, 'postgres.log');
  const log = openSync(logFile, 'a');
  if (!hasData(folder)) {
    const initializing = initialize(folder, data, binaries, account, log);
    // Ctrl-C waits the second that this takes, so that no process is left writing to the folder.
    lifetime.onStop(() => initializing.catch(() => undefined));
    await initializing;
  }
  requireSameVersion(data, binaries);
  const pidFile = join(data, 'postmaster.pid');
  if (existsSync(pidFile)) await stopOrphan(parseInt(readFileSync(pidFile, 'utf8'), 10), markOf(folder), 'SIGINT');

  const [port = 0] = await freePorts(1);
  const settings = Object.entries({ ...TUNING, port, cluster_name: markOf(folder) }).flatMap(([name, value]) => [
    '-c',
    `${name}=${value}`,
  ]);
  const url = `postgres://tallyhouse:${readFileSync(join(folder, 'database-password'), 'utf8')}@127.0.0.1:${port}/postgres`;
  await supervisor.start([
    {
      name: 'postgres',
      port,
      logFile,
      stopSignal: 'SIGINT',
      // It refuses to start until the last backends of a killed server have noticed and gone.
      falseStarts: 4,
      spawn: (): ChildProcess => {
        // The id in a killed server's file may by now be another process's.
        rmSync(pidFile, { force: true });
        return spawn(join(binaries, 'postgres'), ['-D', pathFor(account, data), ...settings], {
          ...optionsFor(account),
          stdio: ['ignore', log, log],
          cwd: data,
        });
      },
      isReady: () => answers(url),
    },
  ]);
  writeFileSync(urlFile(folder), url, { mode: 0o600 });
  return url;
}

/** PostgreSQL opens only the files of its own major version. */
function requireSameVersion(data: string, binaries: string): void {
  const stored = readFileSync(join(data, 'PG_VERSION'), 'utf8').trim();
  const [own] = /\d+/.exec(execFileSync(join(binaries, 'postgres'), ['--version'], { encoding: 'utf8' })) ?? [];
  if (stored !== own)
    throw new SetupError(
      `The data in ${data} is from PostgreSQL ${stored}, and this Tallyhouse has PostgreSQL ${own}. Run "tallyhouse backup" with the release that made it, then "tallyhouse restore" with this one into a new TALLYHOUSE_DATA_DIR.`,
    );
}

/** Under a folder that only root may enter, the server reaches its data as its working directory. */
const pathFor = (account: Account | undefined, data: string): string =>
  canReach(account, data) ? data : '/proc/self/cwd';

/** Works in a draft folder, so that a first start that is cut short leaves nothing half made. */
async function initialize(
  folder: string,
  data: string,
  binaries: string,
  account: Account | undefined,
  log: number,
): Promise<void> {
  const draft = `${data}.new`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { mode: 0o700 });
  const passwordFile = resolve(folder, 'database-password');
  writeFileSync(passwordFile, randomBytes(24).toString('hex'), { mode: 0o600 });
  if (account) for (const path of [draft, passwordFile]) chownSync(path, account.uid, account.gid);
  const target = pathFor(account, draft);
  const locale = ['--encoding=UTF8', '--locale=C', '--locale-provider=builtin', '--builtin-locale=C.UTF-8'];
  const args = [
    '-D',
    target,
    '-U',
    'tallyhouse',
    '--auth=scram-sha-256',
    `--pwfile=${target === draft ? passwordFile : '/dev/stdin'}`,
    ...locale,
  ];
  const stdio = [openSync(passwordFile, 'r'), log, log];
  const [code] = (await once(
    spawn(join(binaries, 'initdb'), args, { ...optionsFor(account), stdio, cwd: draft }),
    'exit',
  )) as [number];
  if (code !== 0) throw new SetupError(`PostgreSQL could not set up its data. See ${join(folder, 'postgres.log')}.`);
  renameSync(draft, data);
}

/** A process group of its own keeps Ctrl-C from reaching PostgreSQL before the services have finished. */
function optionsFor(account: Account | undefined): SpawnOptions {
  return { ...account, detached: true, env: { PATH: process.env['PATH'], LC_ALL: 'C' } };
}

export async function answers(url: string): Promise<boolean> {
  const client = new Client(url);
  await client.connect();
  await client.end();
  return true;
}
