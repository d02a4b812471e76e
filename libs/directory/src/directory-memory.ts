import {
  type DirectoryChange,
  type DirectoryOwner,
  type DirectoryRecord,
  OWNER_OF,
  type RecordKind,
} from '@tallyhouse/contracts';
import { Gate, type Queryable } from '@tallyhouse/database';
import { entryOf, present } from '@tallyhouse/domain';
import { changesAfter } from './directory-store';
import type { Register } from './register';

export const CHANGES_PER_PAGE = 5000;

/** The directory's records in memory. Services in one process share it, and it is as new as the newest of their tables. */
export class DirectoryMemory {
  private readonly registers = new Map<RecordKind, unknown>();
  private readonly revisions = new Map<DirectoryOwner, number>();
  private readonly loads = new Gate(1);

  /** The register of that kind, which is `empty` if there is none yet. */
  share<Kept extends { naming: { kind: RecordKind } }>(empty: Kept): Kept {
    return entryOf(this.registers, empty.naming.kind, () => empty) as Kept;
  }

  revisionOf(owner: DirectoryOwner): number {
    return this.revisions.get(owner) ?? 0;
  }

  /** Reads what one service's table has beyond it. Services take turns, so that each record is read once. */
  load(db: Queryable, owner: DirectoryOwner): Promise<void> {
    return this.loads.run(owner, async () => {
      for (let isFull = true; isFull;) {
        const page = await changesAfter(db, owner, this.revisionOf(owner), CHANGES_PER_PAGE);
        this.remember(page);
        isFull = page.length === CHANGES_PER_PAGE;
      }
    });
  }

  remember(changes: DirectoryChange[]): void {
    for (const { revision, record } of changes) {
      const owner = OWNER_OF[record.kind];
      if (revision <= this.revisionOf(owner)) continue;
      (present(this.registers.get(record.kind), record.kind) as Register<DirectoryRecord>).put(record);
      this.revisions.set(owner, revision);
    }
  }
}
