import type { Client } from '../../support/client';
import { sum } from '../model';
import { dayOf } from './paper';
import type { Move } from './shelf';
import type { Warehouse } from './warehouse';

function totals(rows: [string, number][]) {
  const byKey: Record<string, number> = {};
  for (const [key, units] of rows) byKey[key] = (byKey[key] ?? 0) + units;
  return Object.fromEntries(Object.entries(byKey).filter(([, units]) => units));
}

/** The same figures from the books and from the warehouse: now, and on the evenings of `days`. */
export async function audit(api: Client, warehouse: Warehouse, documentUrls: string[], days: number[]) {
  const { goods, shelf, papers, lots, sales, evenings } = warehouse;
  const key = (place: string, lot: unknown, expiry: unknown, cased: unknown, onHand = true) =>
    [place, lot, expiry, cased && goods.cases === 'kept' && 'in cases', !onHand && 'not on hand']
      .filter(Boolean)
      .join(' ');
  const shelved = (moves: Move[]) =>
    totals(
      moves.map(({ pile: { spot, lot, cased }, units }) => [
        key(spot.bin ?? spot.location, lot?.id, lot?.expiry !== undefined && dayOf(lot.expiry), cased),
        units,
      ]),
    );
  const booked = async (filter: string) => {
    const fields = 'facility { name } lotIdUnprefixed expiryDate packing units stockOnHand';
    const rows = await api.list('stock', `product: "${goods.sku}" ${filter}`, fields);
    return totals(
      rows
        .filter((row) => !filter || row.stockOnHand)
        .map((row) => [
          key(row.facility.name, row.lotIdUnprefixed, row.expiryDate, row.packing, !!row.stockOnHand),
          row.units,
        ]),
    );
  };

  const counts = papers.filter((paper) => paper.counts.length && !paper.mistaken);
  const read = await api.read(`{ product(productUrl: "${goods.sku}") { valuation }
    journal: journalEntryViewConnection(documentUrl: ${JSON.stringify(documentUrls)}) { summary { metrics { gains losses inventory } } }
    ${lots.map(({ id }) => `${id}: lotTrace(product: "${goods.sku}", lotId: "${id}") { customerShipments { party { name } unitsOut } }`).join(' ')} }`);
  const variances = await api.list('variance', `product: "${goods.sku}"`, 'varianceId totalValuation');
  const { gains, losses, inventory } = read.journal.summary.metrics;
  const value = goods.cost * sum(shelf.piles.map(({ units }) => units));
  return {
    books: {
      stock: await booked(''),
      evenings: await Promise.all(days.map((day) => booked(`asOf: "${dayOf(day)}"`))),
      recalls: totals(
        lots.flatMap(({ id }) =>
          (read[id]?.customerShipments ?? []).map((row: any) => [`${id} ${row.party.name}`, row.unitsOut]),
        ),
      ),
      counts: totals(
        variances
          .filter((row) => counts.some(({ id }) => id === row.varianceId))
          .map((row) => [row.varianceId, row.totalValuation]),
      ),
      money: { gains: gains[0], losses: losses[0], inventory: inventory[0], valuation: read.product.valuation },
    },
    truth: {
      stock: shelved(shelf.piles.map((pile) => ({ pile, units: pile.units }))),
      evenings: days.map((day) => shelved(evenings[day]!)),
      recalls: totals(
        sales.flatMap(({ customer, load }) =>
          load
            .filter(({ pile }) => pile.lot)
            .map(({ pile, units }): [string, number] => [`${pile.lot!.id} ${customer}`, units]),
        ),
      ),
      counts: totals(counts.map(({ id, lost }) => [id, -lost! * goods.cost])),
      money: {
        gains: 0,
        losses: goods.cost * sum(papers.map(({ lost }) => lost ?? 0)),
        inventory: value,
        valuation: value,
      },
    },
  };
}
