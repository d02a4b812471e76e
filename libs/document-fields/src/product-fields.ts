import { type Field, field, filter } from '@tallyhouse/collections';

/** All of this file is for a collection whose table lists its lines' products in `products`. */
export const hasProduct = (keys: string): string => `t.products && ${keys}::integer[]`;

export const productFilter = filter.product(
  'Product',
  'Keeps those with a line for one of these products.',
  hasProduct,
);

export const productField: Field<{ products: number[] }> = field.relation(
  'Product',
  'Product',
  'Its only product, or a placeholder if it has several.',
  { get: (row) => field.consolidatedProduct(row.products) },
);
