import { groupBy } from '@tallyhouse/domain';
import { PRODUCT_NAME, type ResultOf, type Send, type Written, graphql, readAll, write } from '../kit';

export const DUE = graphql(
  `
    fragment Due on ReorderSuggestion {
      reorderSuggestionUrl
      kind
      reason
      position
      daysLeft
      orderQuantity
      unitPrice
      currency
      supplierSku
      product {
        ...ProductName
      }
      supplier {
        partyUrl
        name
      }
      supplierPrice {
        minimumQuantity
        multiple
        priceBreaks {
          fromQuantity
          unitPrice
        }
      }
      transfers {
        quantity
        origin {
          name
        }
      }
    }
  `,
  [PRODUCT_NAME],
);

export type Due = ResultOf<typeof DUE>;

/** One thing to do about a product. One that is partly moved and partly bought has two. */
export interface Line {
  key: string;
  action: 'move' | 'buy' | 'build';
  due: Due;
  suggested: string;
}

export interface DueLines {
  key: string;
  title: string;
  about: string;
  lines: Line[];
}

export const readDue = (location: string): Promise<Due[]> =>
  readAll('reorderSuggestion', DUE, { location, sort: [{ field: 'product' }] });

export function linesOf(due: Due): Line[] {
  const moved = (due.transfers ?? []).reduce((sum, { quantity }) => sum + Number(quantity), 0);
  const line = (action: Line['action'], units: number): Line[] =>
    units
      ? [{ key: `${action} ${due.reorderSuggestionUrl}`, action, due, suggested: String(Number(units.toFixed(6))) }]
      : [];
  return [...line('move', moved), ...line(due.kind === 'BUILD' ? 'build' : 'buy', Number(due.orderQuantity))];
}

function headingOf({ action, due: { supplier } }: Line): Omit<DueLines, 'lines'> & { place: number } {
  if (action === 'move')
    return { key: action, place: 0, title: 'From other locations', about: 'They can spare it, or are to build it.' };
  if (action === 'build')
    return { key: action, place: 3, title: 'To build', about: 'Their components are allowed for above.' };
  if (supplier) return { key: supplier.partyUrl ?? '', place: 1, title: supplier.name ?? '', about: '' };
  return { key: action, place: 2, title: 'No supplier yet', about: 'Choose one on the draft, or on each product.' };
}

/** Transfers, then each supplier by name, then builds. */
export function groupsOf(all: Due[]): DueLines[] {
  return [...groupBy(all.flatMap(linesOf), (line) => headingOf(line).key).values()]
    .map((lines) => ({ ...headingOf(lines[0] as Line), lines }))
    .sort((a, b) => a.place - b.place || a.title.localeCompare(b.title));
}

/** The price of one unit at this quantity. */
export function priceAt({ supplierPrice, unitPrice }: Due, units: number): number | null {
  const reached = supplierPrice?.priceBreaks?.findLast(({ fromQuantity }) => Number(fromQuantity) <= units);
  const price = reached ? reached.unitPrice : unitPrice;
  return price == null ? null : Number(price);
}

export interface Wanted {
  location: string;
  lines: { action: Line['action']; product: string; quantity: string }[];
}

/** Orders go first, since the components of a build are due for as long as it is suggested. */
export const makeDrafts: Send = async ({ location, lines }: Wanted, key) => {
  const objects: Written[] = [];
  const ordered = [
    ...groupBy(
      lines.filter(({ action }) => action !== 'build'),
      ({ product }) => product,
    ),
  ];
  if (ordered.length) {
    const input = ordered.map(([product, own]) => ({
      product,
      quantity: own.find(({ action }) => action === 'buy')?.quantity ?? '0',
      transferQuantity: own.find(({ action }) => action === 'move')?.quantity ?? '0',
    }));
    const result = await write('reorderCreate', { location, lines: input }, key);
    if (result.refusal) return result;
    objects.push(...result.objects);
  }
  const builds = lines.filter(({ action }) => action === 'build');
  // Someone else may have planned one since the page was read.
  const stillDue = new Set((builds.length ? await readDue(location) : []).map(({ product }) => product?.productUrl));
  for (const [i, { product, quantity }] of builds.entries()) {
    if (!stillDue.has(product)) continue;
    const result = await write('buildCreate', { product, quantity, location }, `${key}:${i}`);
    if (result.refusal) return result;
    objects.push(...result.objects.slice(0, 1));
  }
  return { objects };
};
