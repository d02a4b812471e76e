import { createRequire } from 'node:module';

interface RequestQueue {
  pending: unknown[];
  scheduleCheckPendingRequests: (this: RequestQueue) => void;
}

let mended = false;

/**
 * kafkajs 2.2.4 re-arms a 1 ms timer on every connection even when it has nothing queued, which keeps a core busy. No
 * option turns that off, so this patches an internal class. The test beside it fails when that class changes.
 */
export function stopIdleTimer(): void {
  if (mended) return;
  mended = true;
  const { prototype } = createRequire(__filename)('kafkajs/src/network/requestQueue') as { prototype: RequestQueue };
  const schedule = prototype.scheduleCheckPendingRequests;
  prototype.scheduleCheckPendingRequests = function (): void {
    if (this.pending.length) schedule.call(this);
  };
}
