import type { Directory } from '@tallyhouse/directory';
import type { Stamp, Work } from '@tallyhouse/documents';
import type { Instant } from '@tallyhouse/domain';

/** All that a rule needs to know besides its document. */
export interface Occasion {
  stamp: Stamp;
  /** When the step takes effect. Null: the moment that the ledger posts it. */
  at: Instant | null;
  directory: Pick<Directory, 'products' | 'facilities' | 'parties'>;
}

export function occasionOf(work: Work, date?: string | null): Occasion {
  return { stamp: work.stamp, at: work.effectiveAt(date), directory: work.context.directory };
}
