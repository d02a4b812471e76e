import type { ChildProcess } from 'node:child_process';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Lifetime, SetupError } from '@tallyhouse/service';
import { loggerFor } from '@tallyhouse/telemetry';
import { hasExited, stopChild, waitUntil } from './processes';

export interface Child {
  name: string;
  port: number;
  /** Called again, for the same port, whenever the process has died. */
  spawn: () => ChildProcess;
  isReady: () => Promise<boolean>;
  stopSignal?: NodeJS.Signals;
  logFile?: string;
  /** How often it may die before it is first ready. */
  falseStarts?: number;
}

const FIRST_RESTART_MS = 250;
const SLOWEST_RESTART_MS = 4000;
/** A process that lived this long was not failing to start. */
const STEADY_MS = 15_000;

/** Starts the processes of one data folder, starts again those that die, and lists them in `processes.json`. */
export class Supervisor {
  private readonly running = new Map<Child, ChildProcess>();
  private readonly log = loggerFor('launcher');
  private readonly listFile: string;

  constructor(
    readonly folder: string,
    private readonly lifetime: Lifetime,
  ) {
    this.listFile = join(folder, 'processes.json');
    lifetime.onStop(() => Promise.resolve(rmSync(this.listFile, { force: true })));
  }

  /** Resolves once all are ready. They are stopped together, and before whatever was started earlier. */
  async start(children: Child[]): Promise<void> {
    if (this.lifetime.isStopping) throw new SetupError('Stopped while starting.');
    this.lifetime.onStop(async () => void (await Promise.all(children.map((child) => this.stop(child)))));
    await Promise.all(children.map((child) => this.keep(child)));
  }

  private async keep(child: Child): Promise<void> {
    let deathsAllowed = child.falseStarts ?? 0;
    let delay = FIRST_RESTART_MS;
    const launch = (): void => {
      if (this.lifetime.isStopping) return;
      const [since, spawned] = [Date.now(), child.spawn()];
      this.running.set(child, spawned);
      this.writeList();
      spawned.on('error', (error) => this.log.error({ err: error, child: child.name }, 'process not started'));
      spawned.once('close', (code, signal) => {
        if (this.lifetime.isStopping || --deathsAllowed < 0) return;
        this.log.warn({ child: child.name, code, signal }, 'process ended, and starts again');
        if (Date.now() - since > STEADY_MS) delay = FIRST_RESTART_MS;
        setTimeout(launch, delay);
        delay = Math.min(delay * 2, SLOWEST_RESTART_MS);
      });
    };
    launch();
    await waitUntil(child.name, child.isReady, () => deathsAllowed < 0, child.logFile);
    deathsAllowed = Infinity;
    const latest = this.running.get(child);
    if (latest && hasExited(latest)) throw new SetupError(`${child.name} ended as soon as it had started.`);
  }

  private async stop(child: Child): Promise<void> {
    const spawned = this.running.get(child);
    if (spawned) await stopChild(spawned, child.stopSignal);
  }

  private writeList(): void {
    const children = [...this.running].map(([{ name, port }, { pid }]) => ({ name, pid, port }));
    writeFileSync(`${this.listFile}.new`, `${JSON.stringify({ pid: process.pid, children }, null, 2)}\n`);
    renameSync(`${this.listFile}.new`, this.listFile);
  }
}
