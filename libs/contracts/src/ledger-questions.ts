import type { Decimal, DocumentRef, Failure, LotDates } from '@tallyhouse/domain';
import type { OperationOf } from './ledger-operations';
import { question } from './services';

export interface LineFigures {
  line: number;
  product: number;
  /** The net change of units on hand. */
  units: Decimal;
  /** What those units cost, with the same sign. */
  cost: Decimal;
  /** On a count line, what was counted, at the average cost of that moment. */
  countValue: Decimal | null;
}

/** What the ledger holds for one document today, after every recosting and count correction. */
export interface DocumentFigures {
  document: DocumentRef;
  /** By line. A build's own product is line -1, and its by-products follow downwards. Canceled postings count nowhere. */
  lines: LineFigures[];
}

export const BUILD_OUTPUT_LINE = -1;

/** The ledger's line for a build's by-product. Given that line, it gives the place in the list back. */
export const byProductLine = (place: number): number => BUILD_OUTPUT_LINE - 1 - place;

/** The builds or variances whose figures changed after a revision, oldest change first. */
export const changedFiguresQuestion = question<
  { kind: 'build' | 'variance'; after: number; limit: number },
  (DocumentFigures & { revision: number })[]
>('changedFigures');

export const figuresQuestion = question<{ documents: DocumentRef[] }, DocumentFigures[]>('figures');

/** Each product's present average cost per unit. Products that have never had one are left out. */
export const averageCostsQuestion = question<{ products: number[] }, { product: number; averageCost: Decimal }[]>(
  'averageCosts',
);

/** The accounts that must equal the valuation, and so can be used for nothing else. */
export const assetAccountsQuestion = question<Record<string, never>, string[]>('assetAccounts');

/** The units on hand of each item, in the order asked. An empty `lot` is any lot, and null `facilities` everywhere. */
export const onHandQuestion = question<
  { items: { product: number; lot: string }[]; facilities: number[] | null },
  Decimal[]
>('onHand');

/** The committed orders with units left to pack or send or, on a purchase, to receive. */
export const outstandingOrdersQuestion = question<Record<string, never>, DocumentRef[]>('outstandingOrders');

export type VarianceOperation = OperationOf<'change' | 'count'>;

/** What committing a draft variance now would do. */
export interface VarianceRehearsal {
  document: DocumentRef;
  failure: Failure | null;
  needsApproval: boolean;
  /** For each line of a count: the units that the book holds, the difference, and its value. */
  lines: { line: number; book: Decimal; units: Decimal; value: Decimal }[];
}

export const rehearseVariancesQuestion = question<
  { operations: VarianceOperation[]; timeZone: string },
  VarianceRehearsal[]
>('rehearseVariances');

/** Units of one lot that a sale shipped and that have not come back. An empty `lot` is stock with none. */
export interface ReturnableLot extends LotDates {
  sale: DocumentRef;
  product: number;
  lot: string;
  units: Decimal;
}

/** What can still come back of these sales, each in the order shipped. */
export const returnableLotsQuestion = question<{ sales: DocumentRef[] }, ReturnableLot[]>('returnableLots');
