import type { Client } from '../../test/support/client';
import { allRows } from '../../test/support/paging';

/** What is read of each collection: stored quantities and costs, and nothing that changes with the day of reading. */
export const FIELDS: Record<string, string> = {
  stockHistory: `stockHistoryId documentUrl effectiveTimestamp product { productId } facility { name } stockType lotId packing
    units cost averageCostPerUnit valuationChange valuationBalance transactionStatus transactionUpdateType`,
  journalEntry: `journalEntryId documentUrl recordDate recordCreated debitRole creditRole debitAccount creditAccount amount
    correction`,
  product: 'productId stockOnHand stockPacked stockInTransit stockWorkInProgress stockAvailable averageCost valuation',
  shipment: 'shipmentUrl status totalUnits subtotal totalAverageCost',
  quickTransfer: 'quickTransferUrl status totalUnits totalAverageCost',
  variance: 'varianceUrl status units totalChangeValue',
  build: 'buildUrl status quantityProduced totalCogm',
  order: 'orderUrl status totalUnits subtotal',
  return: 'returnUrl status totalUnits subtotal',
  periodLock: 'periodLockUrl through',
};

const ALSO_CANCELED = 'transactionStatus: ["##transactionFilterPosted", "##transactionFilterCanceled"]';

/** Rows by collection. */
export type Books = Record<string, Record<string, any>[]>;

export async function readBooks(api: Client, fields: Record<string, string>): Promise<Books> {
  const books: Books = {};
  for (const [kind, selection] of Object.entries(fields))
    books[kind] = await allRows(api, kind, selection, kind === 'stockHistory' ? ALSO_CANCELED : '');
  return books;
}
