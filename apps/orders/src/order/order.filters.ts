import type { Filter } from '@tallyhouse/collections';
import { outstandingOrdersQuestion } from '@tallyhouse/contracts';
import { amongIds } from '@tallyhouse/document-fields';
import { idOfDocument } from '@tallyhouse/domain';

/** The ledger counts what is open as it posts, so its answer needs no copy here and is never behind. */
export const outstandingFilter: Filter = amongIds(
  'Outstanding',
  'True keeps the committed orders with units left to pack or send or, on a purchase, to receive. False keeps the rest.',
  async ({ peers }) => (await peers.ask('stock-ledger', outstandingOrdersQuestion, {})).map(idOfDocument),
);
