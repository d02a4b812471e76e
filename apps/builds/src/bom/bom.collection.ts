import { collection, field, filter, objectType } from '@tallyhouse/collections';
import { auditFields, quantityFields } from '@tallyhouse/document-fields';
import { boms } from './bom.document';
import { Bom, type Component } from './bom.entity';

const itemType = objectType<Component>('BomItem', 'A component, and how much of it one unit takes.', quantityFields());

export const bomCollection = collection<Bom>({
  name: 'bom',
  about: 'A bill of materials: what one unit of a product is made of.',
  entity: Bom,
  from: `(SELECT * FROM bom WHERE consumes <> '{}') t`,
  fields: {
    bomId: field.text('BOM ID', 'The SKU of its product.', { get: (row) => row.id, column: 't.id', sort: true }),
    product: field.relation('Product', 'Product', 'What it makes.', {
      column: 't.product',
      filter: true,
    }),
    itemList: field.connection(itemType, 'Items', 'Its components.', (row) => row.lines),
    ...auditFields(boms),
  },
  filters: {
    component: filter.product(
      'Component',
      'Keeps the bills that use one of these products.',
      (keys) => `t.consumes && ${keys}::integer[]`,
    ),
  },
  search: {
    text: 't.id',
    products: (keys) => `t.product = ANY(${keys}::integer[]) OR t.consumes && ${keys}::integer[]`,
  },
  metricScope: { date: 't.created_at' },
});
