import type { Directory } from '@tallyhouse/directory';
import type { Calendar, Instant } from '@tallyhouse/domain';
import type { CurrentWrite, Stamp } from '@tallyhouse/write-path';

/** All that a rule needs to know besides its document. */
export interface StepContext {
  stamp: Stamp;
  /** When the step takes effect. Null: the moment that the ledger posts it. */
  at: Instant | null;
  directory: Pick<Directory, 'products' | 'facilities' | 'parties' | 'exchangeRates'>;
  calendar: Calendar;
}

export function stepContextOf(write: CurrentWrite, date?: string | null): StepContext {
  const { directory, calendar } = write.context;
  return { stamp: write.stamp, at: write.effectiveAt(date), directory, calendar };
}
