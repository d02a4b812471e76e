/** How long each side of a connection waits for the other. All follow from one setting, since they must keep their order. */
export interface TimeLimits {
  /** Between the session's heartbeats, and for the answer to a check of readiness. */
  heartbeatMs: number;
  /** After this long with no answer, the server is asked whether it is working on the statement. */
  quietMs: number;
  /** How long the holder of a session's lock may act on it. It does not learn of the lock's loss while it is frozen. */
  leaseMs: number;
  /** The server ends a silent session, so a frozen replica gives up the locks that it holds. */
  sessionMs: number;
  /** The server ends a silent transaction. A writer that gets nowhere for this long is stuck. */
  frozenMs: number;
  /** For a new connection, or a turn at one of the pool's. */
  connectMs: number;
}

export const DEFAULT_SILENCE_MS = 10_000;

export function timeLimits(silenceMs: number): TimeLimits {
  const times = (factor: number): number => Math.round(silenceMs * factor);
  return {
    heartbeatMs: times(0.3),
    quietMs: times(0.5),
    leaseMs: silenceMs,
    sessionMs: times(1.5),
    frozenMs: times(2),
    connectMs: Math.max(silenceMs, DEFAULT_SILENCE_MS),
  };
}
