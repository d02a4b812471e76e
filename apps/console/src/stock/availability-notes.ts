import { decimal, fold, groupBy, withoutLotPrefix } from '@tallyhouse/domain';
import { useQuery } from '@tanstack/react-query';
import { type Line, type LineNote, amountOf, formatQuantity, graphql, readAll, textOf, unitsOfLine } from '../kit';
import { availableOf, explain, useLevels } from './available';

const IN_LOT = graphql(`
  fragment InLot on Stock {
    lotId
    units
    product {
      productId
    }
  }
`);

const lotKey = (sku: unknown, lot: unknown): string => JSON.stringify([sku, fold(withoutLotPrefix(textOf(lot)))]);

/** The sellable units in each lot of the products whose lines name one. */
function useLots(lines: readonly Line[], location: string): Map<string, string> | undefined {
  const product = [...new Set(lines.filter((line) => line['lotId']).map((line) => line.product))].sort();
  const { data } = useQuery({
    queryKey: ['lots', location, product],
    queryFn: () => readAll('stock', IN_LOT, { product, facilityUrl: location, sellable: true }),
    enabled: !!location && product.length > 0,
  });
  const lots = groupBy(data ?? [], (row) => lotKey(row.product?.productId, row.lotId));
  return data && new Map([...lots].map(([key, rows]) => [key, decimal.sum(rows.map(({ units }) => amountOf(units)))]));
}

/**
 * What is available to each of a form's lines, after those above it, or how far it is short.
 * `held` gives the units of a product that the document has secured already.
 */
export function useAvailabilityNotes(
  lines: readonly Line[],
  location: string,
  held: (sku: string) => string = () => '0',
): Map<string, LineNote> {
  const levels = useLevels(
    lines.map(({ product }) => product),
    location,
  );
  const lots = useLots(lines, location);
  const left = new Map<string, string>();
  const notes = new Map<string, LineNote>();
  for (const line of lines) {
    const level = levels.get(line.product);
    if (!level) continue;
    const lot = lots && line['lotId'] ? lotKey(line.product, line['lotId']) : null;
    const ofProduct = left.get(line.product) ?? decimal.add(availableOf(level), held(line.product));
    const ofLot = lot ? (left.get(lot) ?? lots?.get(lot) ?? '0') : ofProduct;
    const free = decimal.min(ofProduct, ofLot);
    const taken = decimal.min(unitsOfLine(line), free);
    const short = decimal.subtract(unitsOfLine(line), taken);
    left.set(line.product, decimal.subtract(ofProduct, taken));
    if (lot) left.set(lot, decimal.subtract(ofLot, taken));
    notes.set(
      line._key,
      decimal.isZero(short)
        ? { tone: 'good', note: `${formatQuantity(free)} available` }
        : {
            tone: 'warning',
            note: `${formatQuantity(short)} short`,
            why: `${formatQuantity(free)} available${lot ? ' in this lot. In all lots' : ''}: ${explain(level)}`,
          },
    );
  }
  return notes;
}
