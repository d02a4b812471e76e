// Reads /proc, so these figures need Linux.
import { readFileSync, readdirSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const TICKS_PER_SECOND = 100;
/** Long enough for vacuuming, and for the collections that each Node.js process makes once it goes idle. */
const SETTLE_MS = 150_000;
const WATCH_SECONDS = 30;

/** Resident megabytes. */
export function memoryOf(pid: number): { now: number; peak: number } {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  const read = (name: string): number => Math.round(Number(new RegExp(`${name}:\\s+(\\d+)`).exec(status)?.[1]) / 1024);
  return { now: read('VmRSS'), peak: read('VmHWM') };
}

/** The fields after the process's name: its parent is at 1, its own ticks at 11 and 12, and its ended children's next. */
const statOf = (pid: number): number[] =>
  readFileSync(`/proc/${pid}/stat`, 'utf8')
    .replace(/^.*\) /s, '')
    .split(' ')
    .map(Number);

/** Of one process alone, so far. It reads one file, so it can be asked often. */
export function ownCpuMilliseconds(pid: number): number {
  const [user = 0, system = 0] = statOf(pid).slice(11, 13);
  return ((user + system) * 1000) / TICKS_PER_SECOND;
}

/** The CPU time of a process and all below it, those that have ended included. */
function ticksUnder(root: number): number {
  const all = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((name) => {
      try {
        const fields = statOf(Number(name));
        return [{ pid: Number(name), parent: fields[1], ticks: fields.slice(11, 15).reduce((a, b) => a + b) }];
      } catch {
        return [];
      }
    });
  const family = all.filter(({ pid }) => pid === root);
  for (const { pid } of family) family.push(...all.filter(({ parent }) => parent === pid));
  return family.reduce((sum, { ticks }) => sum + ticks, 0);
}

export async function idleCpu(pid: number): Promise<string> {
  await sleep(SETTLE_MS);
  const before = ticksUnder(pid);
  await sleep(WATCH_SECONDS * 1000);
  return (((ticksUnder(pid) - before) / TICKS_PER_SECOND / WATCH_SECONDS) * 100).toFixed(1);
}

/** Of a process and all below it, so far. */
export const cpuMilliseconds = (pid: number): number => (ticksUnder(pid) * 1000) / TICKS_PER_SECOND;
