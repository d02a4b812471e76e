import { setTimeout as sleep } from 'node:timers/promises';
import type { Instance } from '../../test/support/instance';
import { eventually } from '../../test/support/eventually';
import { type Child, childrenOf, isRunning } from '../../test/support/processes';
import type { Random } from '../../test/support/random';
import type { Servers } from './servers';
import type { Tap } from './tap';

export type Fault =
  | { kind: 'kill'; target: string; replica: number }
  | { kind: 'pause'; target: string; replica: number; seconds: number }
  | { kind: 'redeliver'; messages: number }
  | { kind: 'lose-leader' | 'silence' | 'promote' };

const OTHERS = ['gateway', 'variances', 'builds', 'returns', 'catalog', 'facilities', 'accounts'];
/** Longer than Kafka and PostgreSQL wait for a silent client, so the process wakes to find its work taken over. */
const LONG_PAUSE_SECONDS = 25;

/** Deals from shuffled decks, so that every kind of fault comes up. A run of eight has each of the first eight. */
export function planFaults(random: Random, count: number): Fault[] {
  const kill = (target: string): Fault => ({ kind: 'kill', target, replica: random.int(0, 2) });
  const pause = (target: string, seconds = random.int(1, 5)): Fault => ({
    kind: 'pause',
    target,
    replica: random.int(0, 2),
    seconds,
  });
  const redeliver = (): Fault => ({ kind: 'redeliver', messages: random.int(100, 1000) });
  const replicated = (): string => random.pick(['stock-ledger', 'shipments']);
  const faults: Fault[] = [];
  while (faults.length < count) {
    const first: Fault[] = [
      kill('stock-ledger'),
      kill('shipments'),
      { kind: 'lose-leader' },
      { kind: 'silence' },
      // There is one standby.
      { kind: faults.length ? 'silence' : 'promote' },
      kill('postgres'),
      pause(replicated()),
      redeliver(),
    ];
    const second = [
      kill(replicated()),
      kill(random.pick(['kafka', ...OTHERS])),
      pause(replicated(), LONG_PAUSE_SECONDS),
      pause(random.pick(['kafka', ...OTHERS])),
      redeliver(),
    ];
    faults.push(...random.shuffled(first), ...random.shuffled(second));
  }
  return faults.slice(0, count);
}

export function describeFault(fault: Fault): string {
  switch (fault.kind) {
    case 'kill':
      return `kill ${fault.target}`;
    case 'pause':
      return `pause ${fault.target} for ${fault.seconds} s`;
    case 'redeliver':
      return `redeliver up to ${fault.messages} messages`;
    case 'lose-leader':
      return "kill the broker that leads the ledger's commands";
    case 'silence':
      return 'silence every connection to PostgreSQL';
    case 'promote':
      return 'kill the primary, and promote the standby';
  }
}

/** Signals only processes that the cluster's launcher, or the run itself, has started. */
export class Saboteur {
  redelivered = 0;
  private readonly paused = new Map<number, NodeJS.Timeout>();

  constructor(
    private readonly cluster: Instance,
    private readonly servers: Servers,
    private readonly tap: Tap,
  ) {}

  async cause(fault: Fault): Promise<void> {
    switch (fault.kind) {
      case 'kill':
      case 'pause':
        // The target may be between an earlier fault and its restart.
        return eventually(() => {
          const pid = this.find(({ name }) => name === fault.target, fault.replica);
          process.kill(pid, fault.kind === 'kill' ? 'SIGKILL' : 'SIGSTOP');
          if (fault.kind === 'pause')
            this.paused.set(
              pid,
              setTimeout(() => this.resume(pid), fault.seconds * 1000),
            );
        });
      case 'redeliver':
        this.redelivered += await eventually(() => this.tap.redeliver(fault.messages));
        return;
      case 'lose-leader':
        return this.loseLeader();
      case 'silence':
        return this.servers.silence();
      case 'promote':
        return this.servers.promote();
    }
  }

  async untilAllAwake(): Promise<void> {
    while (this.paused.size) await sleep(200);
  }

  resumeAll(): void {
    for (const pid of this.paused.keys()) this.resume(pid);
  }

  /** Ends once another broker has taken over. */
  private async loseLeader(): Promise<void> {
    const lost = await eventually(async () => {
      const leader = await this.tap.leaderPort();
      process.kill(
        this.find(({ port }) => port === leader),
        'SIGKILL',
      );
      return leader;
    });
    await eventually(async () => {
      if ((await this.tap.leaderPort()) === lost) throw new Error('No other broker has become the leader.');
    });
  }

  private find(isTarget: (child: Child) => boolean, replica = 0): number {
    const running = [...childrenOf(this.cluster), ...this.servers.children].filter(
      (child) => isTarget(child) && isRunning(child.pid) && !this.paused.has(child.pid),
    );
    const child = running[replica % running.length];
    if (!child) throw new Error("The fault's target is not running.");
    return child.pid;
  }

  private resume(pid: number): void {
    clearTimeout(this.paused.get(pid));
    this.paused.delete(pid);
    if (isRunning(pid)) process.kill(pid, 'SIGCONT');
  }
}
