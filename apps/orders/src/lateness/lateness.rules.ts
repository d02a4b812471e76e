import { DAY_MS, type Day } from '@tallyhouse/domain';

export const OUTCOMES = { ON_TIME: 'On time', LATE: 'Late', OVERDUE: 'Overdue' } as const;

export interface Timing {
  outcome: keyof typeof OUTCOMES;
  daysLate: number;
}

export const daysBetween = (first: Day, last: Day): number => (Date.parse(last) - Date.parse(first)) / DAY_MS;

/**
 * An order is on time if the last of its goods came by the end of its day. There is nothing to say of one that still
 * has time, or that was completed with nothing received.
 */
export function timingOf(due: Day, lastReceipt: Day | null, isOpen: boolean, today: Day): Timing | null {
  if (isOpen) return due < today ? { outcome: 'OVERDUE', daysLate: daysBetween(due, today) } : null;
  if (!lastReceipt) return null;
  const daysLate = Math.max(0, daysBetween(due, lastReceipt));
  return { outcome: daysLate ? 'LATE' : 'ON_TIME', daysLate };
}
