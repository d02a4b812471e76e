import { type ChildProcess, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { SetupError } from '@tallyhouse/service';

const START_LIMIT_MS = 240_000;
const STOP_LIMIT_MS = 20_000;
const POLL_MS = 50;

export const hasExited = (child: ChildProcess): boolean => child.exitCode !== null || child.signalCode !== null;

/** Polls until `isReady`, and gives up if `hasFailed`. */
export async function waitUntil(
  what: string,
  isReady: () => Promise<boolean>,
  hasFailed = (): boolean => false,
  logFile?: string,
): Promise<void> {
  const deadline = Date.now() + START_LIMIT_MS;
  for (let polls = 1; !(await isReady().catch(() => false)); polls++) {
    if (hasFailed() || Date.now() > deadline) {
      const log = logFile
        ? `. The end of ${logFile}:\n${readFileSync(logFile, 'utf8').split('\n').slice(-10).join('\n')}`
        : '.';
      throw new SetupError(`${what} did not start${log}`);
    }
    await sleep(POLL_MS * Math.min(polls, 6));
  }
}

export async function stopChild(child: ChildProcess, signal: NodeJS.Signals = 'SIGTERM'): Promise<void> {
  if (hasExited(child) || child.pid === undefined) return;
  const exited = once(child, 'exit');
  const timer = setTimeout(() => child.kill('SIGKILL'), STOP_LIMIT_MS);
  child.kill(signal);
  // A paused process acts on no signal until it runs again.
  if (process.platform !== 'win32') child.kill('SIGCONT');
  await exited;
  clearTimeout(timer);
}

/** Empty for a process that has ended, a zombie included. */
function commandOf(pid: number): string {
  try {
    if (process.platform === 'linux') return readFileSync(`/proc/${pid}/cmdline`, 'utf8').replaceAll('\0', ' ');
    return execFileSync('ps', ['-ww', '-o', 'command=', '-p', String(pid)], { encoding: 'utf8' });
  } catch {
    return '';
  }
}

/** Ends a server that an earlier, killed run left behind. `mark` in its command line proves that the id is still its. */
export async function stopOrphan(pid: number, mark: string, signal: NodeJS.Signals): Promise<void> {
  const isOurs = (): boolean => pid > 0 && commandOf(pid).includes(mark);
  if (!isOurs()) return;
  process.kill(pid, signal);
  await waitUntil('A replacement for the server left by the last run', () => Promise.resolve(!isOurs()));
}
