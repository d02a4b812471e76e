import { collection, field } from '@tallyhouse/collections';
import { auditFields } from '@tallyhouse/document-fields';
import { ShortCode } from './short-code.entity';

export const shortCodeCollection = collection<ShortCode>({
  name: 'shortCode',
  about: 'A code that scans as one product, packing and lot.',
  entity: ShortCode,
  register: ({ shortCodes }) => shortCodes,
  fields: {
    code: field.text('Code', 'What is printed and scanned.', {
      get: (row) => row.id,
      column: 't.id',
      sort: true,
      filter: true,
    }),
    product: field.relation('Product', 'Product', 'Its product.', {
      column: 't.product',
      filter: true,
    }),
    packing: field.packing('Packing', 'Its case. Null for open stock.', { get: (row) => row.packing || null }),
    lotId: field.text('Lot ID', 'Its lot.', { get: (row) => row.lot || null, column: 't.lot', filter: true }),
    ...auditFields(),
  },
  search: { text: `t.id || ' ' || t.lot`, products: (keys) => `t.product = ANY(${keys})` },
  metricScope: { date: 't.created_at' },
});
