import type { Instant } from '@tallyhouse/domain';

export const STATUSES = {
  DELIVERY_WAITING: 'Waiting',
  DELIVERY_FAILING: 'Failing',
  DELIVERY_DELIVERED: 'Delivered',
  DELIVERY_SKIPPED: 'Skipped',
};

/** One request to a receiver. */
export interface Attempt {
  at: Instant;
  ms: number;
  /** Null if no answer came. */
  status: number | null;
  /** The start of the answer's body, or why there was no answer. */
  answer: string;
  retryAfterMs?: number;
}

/** Deliveries that must arrive in order. */
export interface Lane {
  topic: string;
  key: string;
}

/** One event on its way to one webhook. */
export interface Delivery extends Lane {
  id: number;
  webhook: string;
  event: number;
  queuedAt: Instant;
  status: keyof typeof STATUSES;
  dueAt: Instant | null;
  tries: number;
  /** The latest few, newest first. */
  attempts: Attempt[];
}
