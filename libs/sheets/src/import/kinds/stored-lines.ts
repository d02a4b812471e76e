import { decimal, fold, groupBy } from '@tallyhouse/domain';
import type { Api } from '../../api';
import { lookUp } from '../../pages';
import { type Line, unitsIn } from './lines';

interface Stored {
  id: string;
  itemList: {
    edges: {
      node: {
        product: { productId: string };
        quantity: number | null;
        packing: string | null;
        unitPrice?: number | null;
      };
    }[];
  };
}

/** By document id, with positive quantities. */
export async function storedLines(api: Api, list: string, ids: string[]): Promise<Map<string, Line[]>> {
  const fields = `product { productId } quantity packing ${list === 'variance' ? '' : 'unitPrice'}`;
  const selection = `id: ${list}Id itemList { edges { node { ${fields} } } }`;
  const exact = (number: number): string => decimal.abs(decimal.parse(number.toFixed(6)));
  return new Map(
    (await lookUp<Stored>(api, { list, selection }, `${list}Id`, ids)).map(({ id, itemList }) => [
      id,
      itemList.edges.map(({ node: { product, quantity, packing, unitPrice } }) => ({
        product: product.productId,
        quantity: exact(quantity ?? 0),
        packing: packing ?? undefined,
        unitPrice: unitPrice == null ? undefined : exact(unitPrice),
      })),
    ]),
  );
}

const byProduct = (lines: Line[]): Map<string, Line[]> => groupBy(lines, ({ product }) => fold(product));

/** The first product of which the two have different units. */
export function firstDifference(lines: Line[], stored: Line[]): { product: string; stored: string } | undefined {
  const [here, there] = [byProduct(lines), byProduct(stored)];
  for (const [key, [line]] of [...here, ...there]) {
    const units = unitsIn(there.get(key) ?? []);
    if (line && unitsIn(here.get(key) ?? []) !== units) return { product: line.product, stored: units };
  }
  return undefined;
}

/** Whether each line has a price, which no stored line of its product has. A price that is hidden is no difference. */
export function repriced(lines: Line[], stored: Line[]): boolean[] {
  const there = byProduct(stored);
  return lines.map(
    ({ product, unitPrice }) =>
      !!unitPrice && !!there.get(fold(product))?.every((line) => line.unitPrice && line.unitPrice !== unitPrice),
  );
}

/** How many of the lines are among the stored ones. */
export function countShared(lines: Line[], stored: Line[]): number {
  const spell = ({ product, quantity, packing }: Line): string => `${fold(product)} ${quantity} ${packing}`;
  const left = groupBy(stored, spell);
  return lines.filter((line) => left.get(spell(line))?.pop()).length;
}
