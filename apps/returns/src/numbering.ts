import type { CurrentWrite, DocumentType, StoredDocument } from '@tallyhouse/write-path';

/** Supplier returns, allocations and their lines share one sequence, so an id in the wrong argument names nothing. */
export const nextId = (write: CurrentWrite): string => String(write.next('supplierReturnObjects'));

export const createNumbered = (write: CurrentWrite, type: DocumentType): StoredDocument =>
  write.createUnchecked(type, nextId(write));
