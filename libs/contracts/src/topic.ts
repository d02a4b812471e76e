import type { ZodType } from 'zod';

export interface Topic<T> {
  name: string;
  about: string;
  schema: ZodType<T>;
  /** Public topics are for downstream systems; the rest are the services' own business. */
  audience: 'public' | 'internal';
  /** Whether the broker keeps the newest message of each key for good, and so holds the current state. */
  compacted: boolean;
}

export interface Message<T = unknown> {
  topic: Topic<T>;
  /** Messages with one key stay in order. */
  key: string;
  data: T;
  traceId?: string;
  /** The event's id and time, for a message that is made more than once. By default they are new. */
  event?: { id: string; time: string };
  /** The id of the one webhook that asked for it. Other webhooks pass it over. */
  webhook?: string | undefined;
}

export interface Received<T> {
  data: T;
  traceId: string | undefined;
  sentAt?: string | undefined;
}

/** How the names of internal topics begin. */
export const INTERNAL_TOPICS = 'tallyhouse.internal.';

export function internalTopic<T>(name: string, about: string, schema: ZodType<T>): Topic<T> {
  return { name: `${INTERNAL_TOPICS}${name}.v1`, about, schema, audience: 'internal', compacted: false };
}

export function publicTopic<T>(name: string, about: string, schema: ZodType<T>, compacted: boolean): Topic<T> {
  return { name: `tallyhouse.${name}.v1`, about, schema, audience: 'public', compacted };
}
