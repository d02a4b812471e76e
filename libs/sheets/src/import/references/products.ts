import { fold, groupBy } from '@tallyhouse/domain';
import { allOf, lookUp } from '../../pages';
import { quoted, tidy } from '../../read/cell';
import { MAX_SKU } from '../kind';
import { type Planner, once } from '../planner';

export interface Product {
  productId: string;
  status: string;
  barcodes: string[];
  /** Unset, the location's applies. */
  tracking?: string | null;
}

const SELECTION = 'productId status barcodes tracking';

interface Mention {
  row: number;
  field: string;
  code: string | undefined;
  title?: string | undefined;
}

/** By SKU and by barcode. */
export function byCode<P extends Product>(products: P[]): Map<string, P> {
  return new Map(
    products.flatMap((product) => [product.productId, ...product.barcodes].map((code) => [fold(code), product])),
  );
}

/** Finds the products that rows name, and plans those that are missing if that was asked for. */
export async function resolveProducts(
  planner: Planner,
  mentions: Mention[],
): Promise<(code: string | undefined) => Product | undefined> {
  const codes = mentions.flatMap(({ code }) => code ?? []);
  const known = byCode(
    await lookUp<Product>(planner.api, { list: 'product', selection: SELECTION }, 'productId', codes),
  );
  const missing = [...groupBy(mentions, ({ code = '' }) => fold(code))].filter(([code]) => code && !known.has(code));
  const named = missing.length ? await byTitle(planner) : undefined;
  for (const [folded, same] of missing) {
    const [{ row, code: productId = '' } = { row: 0 }] = same;
    const [found, other] = named?.get(folded) ?? [];
    if (found) known.set(folded, found);
    for (const { row, field, code = '' } of same) {
      if (other)
        planner.problem(
          row,
          field,
          `${found?.productId} and ${other.productId} are both called ${quoted(code)}. Use the SKU.`,
        );
      else if (found) planner.notice('Products are found by their name', row);
      else if ([...code].length > MAX_SKU)
        planner.problem(
          row,
          field,
          `There is no product ${quoted(code)}, and it is over the limit of ${MAX_SKU} characters for a SKU. Create the product with a shorter one first.`,
        );
      else if (!planner.options.createProducts)
        planner.problem(row, field, `There is no product ${quoted(code)}.`, 'createProducts');
    }
    if (found || !planner.options.createProducts) continue;
    const title = same.find((mention) => mention.title)?.title;
    known.set(folded, { productId, status: 'PRODUCT_ACTIVE', barcodes: [] });
    const write = once('productCreate', { productId, title });
    planner.changes.push({
      action: 'create',
      noun: 'product',
      name: productId,
      detail: title ?? '',
      rows: [row],
      write,
    });
  }
  return (code = '') => known.get(fold(code));
}

async function byTitle({ api, format, options }: Planner): Promise<Map<string, Product[]> | undefined> {
  if (!format?.byName && !options.namesAsSkus) return undefined;
  const selection = `${SELECTION} title(formatter: "none")`;
  const all = await allOf<Product & { title: string | null }>(api, { list: 'product', selection });
  return groupBy(all, ({ title }) => fold(tidy(title ?? '')));
}
