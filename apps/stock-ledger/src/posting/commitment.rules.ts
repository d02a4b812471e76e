import type { LedgerLine, OperationOf } from '@tallyhouse/contracts';
import { type DocumentRef, Refusal, common, entryOf, fromScaled, groupBy, toScaled, total } from '@tallyhouse/domain';
import type { Action } from './action';
import { describeClaims } from './guard.rules';
import { type Commitment, onHandAt, openUnits, reservationsAt } from './stock';

function commitmentsOf({ book, history }: Action, document: DocumentRef): Commitment[] {
  return [...(history.orderProducts.get(document) ?? [])].flatMap((product) =>
    book.stockOf(product).commitments.filter((each) => each.document === document && each.ordered > 0n),
  );
}

export function commit(action: Action, operation: OperationOf<'commit'>): void {
  const { book, history } = action;
  const { document, orderType } = operation;
  const old = new Map(commitmentsOf(action, document).map((each) => [`${each.reserves}|${each.product}`, each]));
  const sides = [
    [true, operation.reserveAt, 'origin'],
    [false, operation.expectAt, 'destination'],
  ] as const;
  for (const [reserves, facility, path] of sides) {
    if (facility === null) continue;
    const location = action.activePlace(facility, path).locationId;
    for (const [product, lines] of groupBy(operation.lines, (line) => line.product)) {
      const terms = {
        location,
        packing: common(lines.map(({ packing }) => packing)) ?? '',
        ordered: total(lines, ({ units }) => toScaled(units)),
      };
      const key = `${reserves}|${product}`;
      const commitment = old.get(key) ?? {
        id: book.next('lastCommitment'),
        document,
        orderType,
        reserves,
        product,
        ...terms,
        ordered: 0n,
        fulfilled: history.fulfilledBefore.get(`${document}|${key}`) ?? 0n,
      };
      const grows = terms.ordered > commitment.ordered || location !== commitment.location;
      old.delete(key);
      book.commit(commitment, terms);
      entryOf(history.orderProducts, document, () => new Set()).add(product);
      if (reserves && grows && !operation.allowBackorder) requireCover(action, commitment, lines[0] as LedgerLine);
    }
  }
  for (const dropped of old.values()) book.commit(dropped, { ordered: 0n });
  book.touched.add(document);
}

function requireCover(action: Action, commitment: Commitment, line: LedgerLine): void {
  const { product, location } = commitment;
  const stock = action.book.stockOf(product);
  const others = reservationsAt(stock, location).filter((each) => each !== commitment && openUnits(each) > 0n);
  const onHand = onHandAt(stock, location);
  if (onHand - total(others, openUnits) >= openUnits(commitment)) return;
  const reason = `Cannot reserve ${fromScaled(openUnits(commitment))} of ${action.book.skuOf(product)} at ${action.book.place(location).name}: ${describeClaims(onHand, others)}.`;
  throw new Refusal('INSUFFICIENT_STOCK', reason, action.pathOf(line, 'quantity'));
}

export function release(action: Action, { document }: OperationOf<'release'>): void {
  for (const commitment of commitmentsOf(action, document)) action.book.commit(commitment, { ordered: 0n });
  action.book.touched.add(document);
}
