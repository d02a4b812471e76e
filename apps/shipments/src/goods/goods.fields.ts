import { type Field, field, filter } from '@tallyhouse/collections';
import type { GoodsDocument } from './goods.entity';

export const hasProduct = (keys: string): string => `t.products && ${keys}::integer[]`;

export const productFilter = filter.product(
  'Product',
  'Keeps those with a line for one of these products.',
  hasProduct,
);

export const productField: Field<Pick<GoodsDocument, 'products'>> = field.relation(
  'Product',
  'Product',
  'Its only product, or the placeholder for several.',
  {
    get: (row) => field.consolidatedProduct(row.products),
  },
);
