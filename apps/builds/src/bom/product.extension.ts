import { extension, field } from '@tallyhouse/collections';
import { bomCollection } from './bom.collection';
import { bomOf } from './bom.store';

export const productExtension = extension('Product', {
  bom: field.nested(bomCollection, 'Bill of materials', 'What one unit is made of. Null if it has no bill.', {
    get: ({ key }, context) => bomOf(Number(key), context),
  }),
});
