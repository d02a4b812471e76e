import { type Fields, field } from '@tallyhouse/collections';

/** What a row says of its product. The SKU and title come from this service's own copy, which is quicker than `product`. */
export const productRowFields: Fields<{ product: number }> = {
  product: field.relation('Product', 'Product', 'The product.', { get: (row) => row.product }),
  productId: field.text('Product ID', 'Its SKU.', {
    get: (row, { directory }) => directory.products.get(row.product)?.sku,
  }),
  title: field.text('Title', 'Its short name.', {
    get: (row, { directory }) => directory.products.get(row.product)?.title,
  }),
  category: field.text('Category', 'Its category.', {
    get: (row, { directory }) => directory.products.get(row.product)?.category,
  }),
};
