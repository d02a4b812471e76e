import type { LedgerCommand, LedgerLine, Operation } from '@tallyhouse/contracts';
import { type DocumentRef, type Instant, distinct, entryOf } from '@tallyhouse/domain';
import { StockType } from '../entry/codes';
import type { Position } from '../entry/entry';
import type { Book } from './book';

type Op = Operation['op'];

const POSTS_NOTHING = new Set<Op>(['commit', 'release', 'draft']);
const PICKS = new Set<Op>(['ship', 'pack', 'dispatch', 'move', 'change', 'startBuild', 'reviseBuild']);
const ONLY_TAKES = new Set<Op>(['ship', 'shipPacked']);

/** The products and lots that an operation names. */
export function linesOf(operation: Operation): Pick<LedgerLine, 'product' | 'lot'>[] {
  if (operation.op === 'completeBuild') return [operation.output];
  if (operation.op === 'setAverage' || operation.op === 'setMethod') return [{ product: operation.product, lot: '' }];
  if (operation.op === 'lotDates') return [operation];
  return operation.op !== 'reprice' && 'lines' in operation ? (operation.lines ?? []) : [];
}

/** The stored documents that commands act on, the orders that they touch, and the orders whose postings they read. */
export function documentsNeeded(commands: LedgerCommand[]): Record<'documents' | 'orders' | 'filled', DocumentRef[]> {
  const old = (named: (operation: Operation) => (DocumentRef | null | undefined)[]): DocumentRef[] =>
    distinct(
      commands.flatMap(({ operations, created }) =>
        operations.flatMap(named).filter((each): each is DocumentRef => !!each && !created.includes(each)),
      ),
    );
  return {
    documents: old((each) =>
      'document' in each && !POSTS_NOTHING.has(each.op) ? [each.document, 'sale' in each ? each.sale : null] : [],
    ),
    orders: old((each) =>
      each.op === 'commit' || each.op === 'release' ? [each.document] : 'order' in each ? [each.order] : [],
    ),
    filled: old((each) => (each.op === 'commit' ? [each.document] : 'soldOn' in each ? [each.soldOn] : [])),
  };
}

/** An operation's effect on one product at a past moment. */
interface Dated {
  product: number;
  at: Instant;
  op: Op;
}

function datedBy(book: Book, operation: Operation): Dated[] {
  if (!('document' in operation) || POSTS_NOTHING.has(operation.op) || operation.op === 'reprice') return [];
  const { op, document } = operation;
  if (op === 'cancel') return book.documents.entriesOf(document).map(({ product, at }) => ({ product, at, op }));
  if (op === 'count')
    return operation.lines.flatMap(({ product, countedAt }) => {
      const at = countedAt ?? operation.at;
      return at ? [{ product, at, op }] : [];
    });
  const at = 'at' in operation && operation.at;
  return at
    ? [...linesOf(operation), ...book.documents.entriesOf(document)].map(({ product }) => ({ product, at, op }))
    : [];
}

/** Where a command would change costs that are already stored. It may name too many, but never too few. */
export function replayStarts(book: Book, { operations }: LedgerCommand): (Position & { product: number })[] {
  return operations.flatMap((operation) => {
    const altersOld = operation.op === 'cancel' || operation.op === 'reprice';
    const changes: Omit<Dated, 'op'>[] = altersOld
      ? book.documents.entriesOf(operation.document)
      : datedBy(book, operation);
    return changes.flatMap(({ product, at }) => {
      const { lastMovedAt, lastCountAt } = book.stockOf(product);
      return altersOld || at < lastMovedAt || at <= lastCountAt ? { product, at, id: 0 } : [];
    });
  });
}

/** The past moments at which a command may gain or lose stock: its own, and those of the counts that it comes before. */
export function momentsValued(book: Book, { operations }: LedgerCommand): Omit<Dated, 'op'>[] {
  const own = operations.flatMap((operation) => datedBy(book, operation));
  const counts = distinct(own.map(({ product }) => product)).flatMap((product) => book.stockOf(product).counts);
  return [...new Map([...own, ...counts].map(({ product, at }) => [`${product}|${at}`, { product, at }])).values()];
}

/** The products whose stock a command reads or changes. */
export function productsOf(book: Book, { operations }: LedgerCommand): number[] {
  return operations.flatMap((operation) => {
    if (operation.op === 'draft') return [];
    const document = 'document' in operation ? operation.document : '';
    const named = [...linesOf(operation), ...book.documents.entriesOf(document), ...book.commitmentsOf(document)];
    return [...named.map(({ product }) => product), ...(book.documents.counted.get(document) ?? [])];
  });
}

/** Whether a command is judged by a survey of all products. */
export const needsWholeLedger = ({ operations }: LedgerCommand): boolean =>
  operations.some((each) => each.op === 'timeZone' || (each.op === 'place' && !each.place.active));

/** Whether the approval threshold applies to a command. */
export const isJudgedByValue = ({ operations, managerAbove }: LedgerCommand): boolean =>
  managerAbove != null || operations.some((each) => 'approvalAbove' in each && each.approvalAbove !== null);

export interface PastNeeded {
  product: number;
  from: Instant;
  /** Whether the date of each item's first entry is needed too, which takes a pass over all of its entries. */
  firsts: boolean;
}

/**
 * The products whose stored past the commands need, and from when. Most need none: they are undated, or later than
 * all that is stored, or can take from only one item and come after every count.
 */
export function pastNeeded(book: Book, commands: LedgerCommand[]): PastNeeded[] {
  const operations = commands.flatMap((command) => command.operations);
  const byProduct = new Map<number, Dated[]>();
  for (const operation of operations)
    for (const each of datedBy(book, operation)) entryOf(byProduct, each.product, () => []).push(each);
  if (!byProduct.size) return [];
  const mayGainItems = new Set(
    operations.flatMap((each) => (ONLY_TAKES.has(each.op) ? [] : linesOf(each).map((line) => line.product))),
  );
  const hadCases = new Set(
    operations.flatMap((each) =>
      each.op === 'cancel'
        ? book.documents
            .entriesOf(each.document)
            .flatMap(({ product, packing, stockType }) => (packing && stockType === StockType.onHand ? product : []))
        : [],
    ),
  );
  return [...byProduct].flatMap(([product, all]) => {
    const { lastCountAt, lastMovedAt, items } = book.stockOf(product);
    const from = all.reduce((first, { at }) => (at < first ? at : first), book.start.now);
    const counts = all.some(({ op }) => op === 'count');
    const chooses = items.size > 1 || mayGainItems.has(product);
    const picksLate = chooses && all.some(({ op, at }) => PICKS.has(op) && at < lastMovedAt);
    // An item that has been there ever since knows its own age.
    const picksYounger = picksLate && [...items.values()].some(({ since }) => since > from);
    const firsts = picksYounger || lastCountAt >= from || (counts && all.some(({ op }) => op !== 'count'));
    return firsts || picksLate || hadCases.has(product) || (counts && lastMovedAt >= from)
      ? [{ product, from, firsts }]
      : [];
  });
}

/** Whether a command is judged by values, or by a survey, for which all that came before it must have been saved. */
export function needsSavedBook(book: Book, command: LedgerCommand): boolean {
  const { operations, managerAbove } = command;
  if (needsWholeLedger(command)) return true;
  return operations.some((each) => {
    if ('approvalAbove' in each && each.approvalAbove !== null) return true;
    if (each.op === 'purchase' || each.op === 'dispatch' || each.op === 'reprice') {
      const lines: { allocated?: string | undefined; amount?: string | null }[] = each.lines;
      if (lines.some(({ allocated, amount }) => amount == null && allocated?.startsWith('-'))) return true;
    }
    if (each.op === 'setAverage' && book.productOf(each.product).opening) return true;
    const produces = each.op === 'completeBuild' || each.op === 'produceBuild';
    if (produces && usesUnsavedOutput(book, each.document, operations)) return true;
    if (managerAbove == null) return false;
    if (
      each.op === 'cancel' ||
      (each.op === 'produceBuild' && !each.lines.length) ||
      (each.op === 'customerReturn' && !each.sale) ||
      (each.op === 'arrive' && each.closeShort)
    )
      return true;
    return datedBy(book, each).some(({ product, at }) => at <= book.stockOf(product).lastCountAt);
  });
}

/** The limit on a build's cost has to see what an earlier build of the same batch made its components cost. */
function usesUnsavedOutput(book: Book, build: DocumentRef, operations: Operation[]): boolean {
  const started = operations.flatMap((each) => (each.op === 'startBuild' ? each.lines : []));
  const components = new Set([...started, ...book.documents.entriesOf(build)].map(({ product }) => product));
  return book.changes.entries.some(({ rule, product }) => rule === 'output' && components.has(product));
}
