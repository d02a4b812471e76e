import type { LedgerCommand, Operation } from '@tallyhouse/contracts';
import { NeedsSoleTurn, type SharedTurn } from '@tallyhouse/database';
import { present } from '@tallyhouse/domain';
import type { Book, Sequences } from '../book/book';
import { documentsNeeded, linesOf, replayStarts } from '../book/needs';
import { productLock } from '../store/locks';

/** These only add to the end of their products' history, unless they are backdated. */
const APPENDS = new Set<Operation['op']>([
  'ship',
  'pack',
  'shipPacked',
  'purchase',
  'customerReturn',
  'dispatch',
  'arrive',
  'move',
  'change',
  'commit',
  'release',
  'draft',
]);

/** A line can take from many lots and bins. A batch that needs still more ids is done again in a sole turn. */
const IDS_PER_LINE = 8;
const SPARE_IDS = 50;
const SEQUENCES = ['lastPosting', 'lastEntry', 'lastCommitment'] as const;

export const mayShare = ({ operations }: LedgerCommand): boolean => operations.every(({ op }) => APPENDS.has(op));

/** What to lock before anything is read. The loader locks what it then finds, such as an order's other products. */
export function locksOf(commands: LedgerCommand[]): string[] {
  const { documents, orders, filled } = documentsNeeded(commands);
  const own = commands.flatMap(({ step, operations }) => {
    const products = operations.flatMap(linesOf).map(({ product }) => productLock(product));
    // A command that comes twice must meet its own verdict.
    return products.length ? products : [step];
  });
  return [...own, ...documents, ...orders, ...filled];
}

/**
 * Gives the loaded book ids that no other writer has, and that follow all those of its products. A change to the past can
 * reach any product, so it needs a sole turn, as does all work while the slow lane has some.
 */
export async function admit(shared: SharedTurn, book: Book, commands: LedgerCommand[]): Promise<void> {
  const { start } = book;
  // A product that was locked late may have moved since the batch read the clock.
  const isOvertaken = [...book.stocks.values()].some(({ lastMovedAt }) => lastMovedAt > start.now);
  const isUnusual = (command: LedgerCommand): boolean =>
    command.timeZone !== start.timeZone || replayStarts(book, command).length > 0;
  if (start.hasParked || isOvertaken || commands.some(isUnusual)) throw new NeedsSoleTurn();

  const operations = commands.flatMap((command) => command.operations);
  const count = SPARE_IDS + IDS_PER_LINE * (operations.length + operations.flatMap(linesOf).length);
  const reserved = await shared.reserve(SEQUENCES.map((name) => ({ name, after: start[name], count })));
  const less = (ids: number): Sequences =>
    Object.fromEntries(
      SEQUENCES.map((name) => [name, present(reserved.get(name), name) - ids]),
    ) as unknown as Sequences;
  book.numberWithin(less(count), less(0));
}
