import { ownCpuMilliseconds } from './footprint';

const CHECK_MS = 5;
/** What an idle process may save up. */
const MAX_CREDIT_MS = 20;

/**
 * Stops each process whenever it has used more than its share of a core, as a container's limit does. It may be stopped
 * while it holds a lock. Returns a function that lets them go.
 */
export function holdToShare(pids: number[], share: number): () => void {
  const held = pids.map((pid) => ({ pid, used: ownCpuMilliseconds(pid), credit: 0, isStopped: false }));
  let checkedAt = performance.now();
  const timer = setInterval(() => {
    const earned = share * (performance.now() - checkedAt);
    checkedAt = performance.now();
    for (const each of held) {
      const used = ownCpuMilliseconds(each.pid);
      each.credit = Math.min(each.credit + earned - (used - each.used), MAX_CREDIT_MS);
      each.used = used;
      const isOver = each.credit < 0;
      if (isOver !== each.isStopped) process.kill(each.pid, isOver ? 'SIGSTOP' : 'SIGCONT');
      each.isStopped = isOver;
    }
  }, CHECK_MS);
  return () => {
    clearInterval(timer);
    for (const { pid } of held.splice(0)) process.kill(pid, 'SIGCONT');
  };
}
