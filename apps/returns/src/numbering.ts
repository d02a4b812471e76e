import type { DocumentType, StoredDocument, Work } from '@tallyhouse/documents';

/** Supplier returns, allocations and their lines share one sequence, so an id in the wrong argument names nothing. */
export const nextId = (work: Work): string => String(work.next('supplierReturnObjects'));

export const createNumbered = (work: Work, type: DocumentType): StoredDocument =>
  work.createUnchecked(type, nextId(work));
