import type { LedgerLine, OperationOf } from '@tallyhouse/contracts';
import { type DocumentRef, Refusal, common, fold, fromScaled, groupBy, toScaled, total } from '@tallyhouse/domain';
import type { Action } from '../../book/action';
import type { Book } from '../../book/book';
import type { Commitment } from '../../book/commitments';
import type { PostedEntry } from '../../book/product-stock';
import { afterUse, usesReservation } from '../../entry/fulfilment';
import type { NamedClaim } from '../../stock/stock.entity';
import { claimOf } from './cover.rules';
import { Reservations } from './reservation.rules';

const sideKey = (reserves: boolean | null, product: number): string => `${reserves}|${product}`;
const unitsOn = (lines: LedgerLine[]): bigint => total(lines, ({ units }) => toScaled(units));

export function commit(action: Action, operation: OperationOf<'commit'>): void {
  const { book } = action;
  const { document, orderType } = operation;
  const old = new Map(book.commitmentsOf(document).map((each) => [sideKey(each.reserves, each.product), each]));
  const posted = postedFor(book, document);
  const sides = [
    [true, operation.reserveAt, 'origin'],
    [false, operation.expectAt, 'destination'],
  ] as const;
  for (const [reserves, facility, path] of sides) {
    if (facility === null) continue;
    const location = action.activePlace(facility, path).locationId;
    for (const [product, lines] of groupBy(operation.lines, (line) => line.product)) {
      const key = sideKey(reserves, product);
      const packing = common(lines.map((line) => line.packing)) ?? '';
      const named = reserves ? namedBy(book, lines) : null;
      const terms = { document, orderType, reserves, product, location, packing, ordered: unitsOn(lines) };
      const before = old.get(key);
      const grows = !before || asksMore(before, { ...terms, named });
      // Shipments may bring what was not ordered, and an amendment may then add it.
      const used = (posted.get(key) ?? []).reduce(
        (sum, { entry }) => afterUse({ reserves, ...sum }, entry, entry.units),
        { fulfilled: 0n, named },
      );
      const commitment = before ?? { id: book.next('lastCommitment'), ...terms, ...used };
      if (!before) book.addCommitment(commitment);
      book.commit(commitment, { ...terms, ...used });
      old.delete(key);
      if (reserves && grows && !operation.allowBackorder) requireCover(action, commitment, lines[0] as LedgerLine);
    }
  }
  for (const dropped of old.values()) book.commit(dropped, { ordered: 0n });
}

function postedFor(book: Book, order: DocumentRef): Map<string, PostedEntry[]> {
  const all = book.documents
    .postingsFor(order)
    .flatMap(({ posting, entries }) => entries.map((entry) => ({ posting, entry })));
  return groupBy(all, ({ posting, entry }) => sideKey(usesReservation(entry, posting), entry.product));
}

/** An ordinary bin is no part of a claim, since stock moves freely among those. The most exact claims come first. */
function namedBy(book: Book, lines: LedgerLine[]): NamedClaim[] | null {
  const quarantineOf = ({ sublocation }: LedgerLine): number | null =>
    sublocation !== null && book.place(sublocation).quarantine ? sublocation : null;
  const naming = lines.filter((line) => line.lot || quarantineOf(line) !== null);
  const parts = [...groupBy(naming, (line) => `${quarantineOf(line)}|${fold(line.lot)}`).values()].map((alike) => {
    const [line] = alike as [LedgerLine];
    return { lot: fold(line.lot), facility: quarantineOf(line), ordered: fromScaled(unitsOn(alike)), taken: '0' };
  });
  const exactness = ({ lot, facility }: NamedClaim): number => Number(!!lot) + Number(facility !== null);
  return parts.length ? parts.sort((a, b) => exactness(b) - exactness(a)) : null;
}

function asksMore(before: Commitment, now: Pick<Commitment, 'ordered' | 'location' | 'named'>): boolean {
  const had = new Map(before.named?.map((part) => [`${part.facility}|${part.lot}`, toScaled(part.ordered)]));
  const isNew = (part: NamedClaim): boolean => toScaled(part.ordered) > (had.get(`${part.facility}|${part.lot}`) ?? 0n);
  return now.ordered > before.ordered || now.location !== before.location || !!now.named?.some(isNew);
}

/** With no backorders, a claim must be covered by what all the others leave. */
function requireCover(action: Action, commitment: Commitment, line: LedgerLine): void {
  const { book } = action;
  const { product, location, document, named } = commitment;
  const reservations = new Reservations(book, product, location, null, commitment);
  const { open } = claimOf(commitment);
  if (reservations.isEnoughForAll || reservations.covered(commitment) >= open) return;
  const lacking = named ? `. What the order names can give only ${fromScaled(reservations.covered(commitment))}` : '';
  const reason = `Cannot reserve ${fromScaled(open)} of ${book.skuOf(product)} at ${book.place(location).name}: ${reservations.describe(document)}${lacking}.`;
  throw new Refusal('INSUFFICIENT_STOCK', reason, action.pathOf(line, 'quantity'));
}

export function release({ book }: Action, { document }: OperationOf<'release'>): void {
  for (const commitment of book.commitmentsOf(document)) book.commit(commitment, { ordered: 0n });
}
