import { fold, groupBy } from '@tallyhouse/domain';
import { lookUp } from '../../pages';
import { quoted } from '../../read/cell';
import { type Planner, once } from '../planner';

export interface Product {
  productId: string;
  status: string;
  barcodes: string[];
}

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
    await lookUp<Product>(planner.api, { list: 'product', selection: 'productId status barcodes' }, 'productId', codes),
  );
  for (const [folded, same] of groupBy(mentions, ({ code = '' }) => fold(code))) {
    const [{ row, code: productId = '' } = { row: 0 }] = same;
    if (!folded || known.has(folded)) continue;
    if (!planner.options.createProducts) {
      for (const { row, field, code = '' } of same)
        planner.problem(row, field, `There is no product ${quoted(code)}.`, 'createProducts');
      continue;
    }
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
