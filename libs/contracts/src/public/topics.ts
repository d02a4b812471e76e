import * as contracts from '../index';
import { question } from '../services';
import type { Topic } from '../topic';

/** Found rather than listed, so that a new topic cannot be left out. */
export const publicTopics = (): Topic<unknown>[] =>
  Object.values<unknown>(contracts)
    .filter((value): value is Topic<unknown> => (value as Partial<Topic<unknown>>).audience === 'public')
    .sort((a, b) => (a.name < b.name ? -1 : 1));

/** One batch of a topic's current state. */
export interface StatePage {
  count: number;
  /** What to send after for the next batch, or null at the end. */
  last: number | null;
}

/** Before a topic's first record. */
export const STATE_START = -1;

/**
 * Every service answers this: it sends the next batch of a topic's current state, marked for one webhook. Null if the
 * topic is not its own. It writes, unlike most questions, but only to the outbox, and asking twice does no harm.
 */
export const sendStateQuestion = question<{ topic: string; after: number; webhook: string }, StatePage | null>(
  'sendState',
);
