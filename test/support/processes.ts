import { type SpawnOptions, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client as Postgres } from 'pg';
import { eventually } from './eventually';
import type { Instance } from './instance';

export interface Child {
  name: string;
  pid: number;
  port: number;
}

/** The processes that an instance's launcher has started. */
export const childrenOf = (instance: Pick<Instance, 'dataDir'>): Child[] =>
  JSON.parse(readFileSync(join(instance.dataDir, 'processes.json'), 'utf8')).children;

export const pidsOf = (instance: Instance, name: string) =>
  childrenOf(instance).flatMap((child) => (child.name === name ? [child.pid] : []));

/** A process that has ended but that nobody has reaped yet is not running. */
export function isRunning(pid: number) {
  if (process.platform !== 'linux')
    return /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim());
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  } catch {
    return false;
  }
}

export const untilReady = ({ url }: { url: string }) =>
  eventually(async () => {
    const response = await fetch(`${url}/readyz`);
    if (!response.ok) throw new Error(`Not ready: ${await response.text()}`);
  });

export async function runProgram(command: string, args: string[], options: SpawnOptions) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  const [code] = await once(child, 'close');
  return { code: code as number | null, output };
}

/** Runs the command line with an instance's settings. */
export const tallyhouse = (instance: Instance, args: string[], settings = {}) =>
  runProgram(process.execPath, [instance.cli, ...args], { env: { ...instance.env, ...settings } });

export async function sql(url: string, text: string): Promise<any[]> {
  const client = new Postgres(url).on('error', () => undefined);
  await client.connect();
  try {
    return (await client.query(text)).rows;
  } finally {
    await client.end();
  }
}
