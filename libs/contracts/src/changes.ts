import type { Instant } from '@tallyhouse/domain';
import { question } from './services';

/** One field of a record, as one write changed it. Values are text, and null is none. */
export interface FieldChange {
  kind: string;
  record: string;
  at: Instant;
  changedBy: number;
  /** Such as `itemPrice` or `lines[2].quantity`. */
  field: string;
  before: string | null;
  after: string | null;
  isCost: boolean;
}

/** Every service answers this with its own changes after an id, oldest first. */
export const changesQuestion = question<{ after: number; limit: number }, (FieldChange & { id: number })[]>('changes');

/** Every service answers this: when the oldest of its steps that await a verdict began, or null if none does. */
export const oldestPendingQuestion = question<object, Instant | null>('oldestPending');
