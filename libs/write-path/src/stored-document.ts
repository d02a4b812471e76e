import type { Instant } from '@tallyhouse/domain';
import { Column, PrimaryColumn } from 'typeorm';

/** Who did something, and when it was recorded. */
export interface Stamp {
  at: Instant;
  user: number;
}

/** The columns of every record that the write path saves. */
export abstract class StoredDocument {
  /** Creation order. For a directory record it is also the key. */
  @PrimaryColumn('integer') seq!: number;
  /** The id that people use. It never changes. */
  @Column('text') id!: string;
  @Column('timestamptz') createdAt!: Instant;
  @Column('integer') createdBy!: number;
  @Column('timestamptz') updatedAt!: Instant;
  @Column('integer') updatedBy!: number;
}

/** As a top-level date of a document: the moment that the ledger posts the step, filled in with the verdict. */
export const WHEN_POSTED: Instant = '\0when posted';

/** Puts `at` in place of each `WHEN_POSTED`. */
export function postedAt(document: StoredDocument, at: Instant): StoredDocument {
  const posted: StoredDocument & Record<string, unknown> = { ...document };
  for (const property in posted) if (posted[property] === WHEN_POSTED) posted[property] = at;
  return posted;
}
