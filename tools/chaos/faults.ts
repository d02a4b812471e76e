import { setTimeout as sleep } from 'node:timers/promises';
import type { Instance } from '../../test/support/instance';
import { eventually } from '../../test/support/eventually';
import { childrenOf, isRunning } from '../../test/support/processes';
import type { Random } from '../../test/support/random';
import type { Tap } from './tap';

export type Fault =
  | { kind: 'kill'; target: string; replica: number }
  | { kind: 'pause'; target: string; replica: number; seconds: number }
  | { kind: 'redeliver'; messages: number };

const OTHERS = ['gateway', 'variances', 'catalog', 'facilities', 'accounts'];
/** Longer than Kafka and PostgreSQL wait for a silent client, so the process wakes to find its work taken over. */
const LONG_PAUSE_SECONDS = 25;

/** Deals from shuffled decks, so that every kind of fault comes up. A run of six has each of the first six. */
export function planFaults(random: Random, count: number, running: string[]): Fault[] {
  const kill = (target: string): Fault => ({ kind: 'kill', target, replica: random.int(0, 1) });
  const pause = (target: string, seconds = random.int(1, 5)): Fault => ({
    kind: 'pause',
    target,
    replica: random.int(0, 1),
    seconds,
  });
  const redeliver = (): Fault => ({ kind: 'redeliver', messages: random.int(100, 1000) });
  const replicated = (): string => random.pick(['stock-ledger', 'shipments']);
  const faults: Fault[] = [];
  while (faults.length < count) {
    const first = [
      kill('stock-ledger'),
      kill('shipments'),
      kill('kafka'),
      kill('postgres'),
      pause(replicated()),
      redeliver(),
    ];
    const second = [
      kill(replicated()),
      kill(random.pick(OTHERS)),
      pause(replicated(), LONG_PAUSE_SECONDS),
      pause(random.pick(['kafka', ...OTHERS])),
      redeliver(),
    ];
    const dealt = [...random.shuffled(first), ...random.shuffled(second)];
    faults.push(...dealt.filter((fault) => !('target' in fault) || running.includes(fault.target)));
  }
  return faults.slice(0, count);
}

export const describeFault = (fault: Fault): string =>
  fault.kind === 'redeliver'
    ? `redeliver up to ${fault.messages} messages`
    : `${fault.kind} ${fault.target}${fault.kind === 'pause' ? ` for ${fault.seconds} s` : ''}`;

/** Signals only processes that the cluster's launcher lists as its own. */
export class Saboteur {
  redelivered = 0;
  private readonly paused = new Map<number, NodeJS.Timeout>();

  constructor(
    private readonly cluster: Instance,
    private readonly tap: Tap,
  ) {}

  async cause(fault: Fault): Promise<void> {
    if (fault.kind === 'redeliver') {
      this.redelivered += await eventually(() => this.tap.redeliver(fault.messages));
      return;
    }
    // The target may be between an earlier fault and its restart.
    await eventually(() => {
      const pids = childrenOf(this.cluster).flatMap(({ name, pid }) =>
        name === fault.target && isRunning(pid) && !this.paused.has(pid) ? [pid] : [],
      );
      const pid = pids[fault.replica % pids.length];
      if (!pid) throw new Error(`No ${fault.target} is running.`);
      process.kill(pid, fault.kind === 'kill' ? 'SIGKILL' : 'SIGSTOP');
      if (fault.kind === 'pause')
        this.paused.set(
          pid,
          setTimeout(() => this.resume(pid), fault.seconds * 1000),
        );
    });
  }

  async untilAllAwake(): Promise<void> {
    while (this.paused.size) await sleep(200);
  }

  resumeAll(): void {
    for (const pid of this.paused.keys()) this.resume(pid);
  }

  private resume(pid: number): void {
    clearTimeout(this.paused.get(pid));
    this.paused.delete(pid);
    if (isRunning(pid)) process.kill(pid, 'SIGCONT');
  }
}
