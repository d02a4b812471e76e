import type { LedgerCommand } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import type { Book } from '../book/book';
import { linesOf, needsWholeLedger, productsOf, replayStarts } from '../book/needs';
import { type Reach, earliest, lengthOf, loadReach } from '../store/reach-loader';

/** A replay of this many entries would make other postings wait noticeably. */
const LONG_REPLAY = 5000;
/** A step this large could run a process out of memory, so its attempts are counted. */
const LARGE_STEP_LINES = 20_000;

/** What a batch of commands would replay. */
export interface Outlook extends Reach {
  isLong: boolean;
}

export async function outlookOf(db: Queryable, book: Book, commands: LedgerCommand[]): Promise<Outlook> {
  const reach = await loadReach(db, earliest(commands.flatMap((command) => replayStarts(book, command))));
  return { ...reach, isLong: (await lengthOf(db, reach.tails, LONG_REPLAY)) >= LONG_REPLAY };
}

/** The products that a command can change: its own, and all that a replay from it reaches. */
export function reachedBy(book: Book, command: LedgerCommand, { feeds }: Reach): number[] {
  const replayed = new Set(replayStarts(book, command).map(({ product }) => product));
  for (const product of replayed) for (const made of feeds.get(product) ?? []) replayed.add(made);
  return [...new Set([...productsOf(book, command), ...replayed])];
}

/**
 * Chooses the commands that go to the slow lane, each with the products that it holds up: those that are slow or in
 * doubt, and those that share a product with one that waits there. Commands with no product in common cannot bear on
 * each other, so the rest may overtake them.
 */
export function triage(
  book: Book,
  commands: LedgerCommand[],
  outlook: Outlook,
  isInDoubt: (command: LedgerCommand) => boolean,
): Map<LedgerCommand, number[]> {
  const held = new Set(book.start.parkedProducts);
  const parked = new Map<LedgerCommand, number[]>();
  for (const command of commands) {
    const isSlow =
      isInDoubt(command) ||
      (outlook.isLong && replayStarts(book, command).length > 0) ||
      command.operations.reduce((lines, each) => lines + linesOf(each).length, 0) > LARGE_STEP_LINES;
    if (!isSlow && !parked.size && !book.start.hasParked) continue;
    const products = reachedBy(book, command, outlook);
    if (!isSlow && !needsWholeLedger(command) && !products.some((product) => held.has(product))) continue;
    parked.set(command, products);
    for (const product of products) held.add(product);
  }
  return parked;
}
