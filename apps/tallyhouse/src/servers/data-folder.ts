import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { accessSync, constants, mkdirSync, realpathSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Lifetime, SetupError } from '@tallyhouse/service';
import { Supervisor } from './supervisor';

/** Names a data folder in command lines and sockets. */
export const markOf = (folder: string): string =>
  `tallyhouse-${createHash('sha256').update(realpathSync(folder)).digest('hex').slice(0, 20)}`;

/** The lock is a listening socket, which the system frees however the process ends. */
function lockAddress(folder: string): string {
  if (process.platform === 'linux') return `\0${markOf(folder)}`;
  return process.platform === 'win32' ? `\\\\.\\pipe\\${markOf(folder)}` : join(tmpdir(), `${markOf(folder)}.sock`);
}

function prepareFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new SetupError(
      `The data folder ${folder} cannot be written (${(error as NodeJS.ErrnoException).code}). Set TALLYHOUSE_DATA_DIR to another.`,
    );
  }
}

export async function isInUse(folder: string): Promise<boolean> {
  const socket = connect(lockAddress(folder));
  return once(socket, 'connect')
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Makes and locks the data folder, and returns the supervisor of its processes. */
export async function claimFolder(folder: string, lifetime: Lifetime): Promise<Supervisor> {
  prepareFolder(folder);
  const inUse = new SetupError(
    `Another Tallyhouse is using the data folder ${realpathSync(folder)}. Stop it, or set TALLYHOUSE_DATA_DIR to another.`,
  );
  if (await isInUse(folder)) throw inUse;
  if (process.platform !== 'linux' && process.platform !== 'win32') rmSync(lockAddress(folder), { force: true });
  const server = createServer((socket) => socket.destroy()).listen(lockAddress(folder));
  await once(server, 'listening').catch(() => Promise.reject(inUse));
  lifetime.onStop(() => new Promise((resolve) => server.close(() => resolve())));
  return new Supervisor(folder, lifetime);
}
