import type { Transaction } from '@tallyhouse/database';
import { byPosition } from '../entry/entry';
import { type Recosted, Recosting } from '../costing/recosting';
import type { Loaded } from '../store/book-loader';
import { loadLayers } from '../store/layer-loader';
import { earliest, loadReach } from '../store/reach-loader';
import { loadSources, loadTailStarts, tailPages } from '../store/tail-loader';

/**
 * Gives the costs that the book's unsaved changes cause, in pages, each of which must be written before the next is
 * asked for. An entry after all others of its product reads nothing. Any other change replays what follows it, and
 * whatever is built from that product, to any depth.
 */
export async function* replay(
  tx: Transaction,
  { book, stock }: Loaded,
): AsyncGenerator<{ recosted: Recosted[]; isLast: boolean }> {
  const { entries, gone, repriced } = book.changes;
  const inThePast = [...earliest([...entries, ...repriced, ...gone])].filter(([product, from]) => {
    const { last } = book.stockOf(product);
    return last && byPosition(from, last) <= 0;
  });
  const { tails } = await loadReach(tx, new Map(inThePast));
  await stock.products(tails.keys());
  const recosting = new Recosting(book, await loadTailStarts(tx, tails));
  for await (const { stored, isLast } of tailPages(tx, tails)) {
    const { page, needed } = recosting.merge(stored, isLast);
    const live = page.map(({ entry }) => entry).filter(({ id }) => !book.documents.gone.has(id));
    await loadLayers(tx, recosting.run, live, book);
    yield { recosted: recosting.cost(page, await loadSources(tx, needed), isLast), isLast };
    if (!isLast) recosting.trimLayers();
  }
}
