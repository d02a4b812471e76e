import { type EntityKey, type Field, extension, field } from '@tallyhouse/collections';
import { type Decimal, fromScaled } from '@tallyhouse/domain';
import type { Pool } from '../costing/pool';
import { averageCostOf } from '../costing/cost-rows';
import { KNOWN_AT_ARG } from '../known-at/known-at';
import { productLayerFields } from '../valuation/cost-layers';
import { AS_OF_ARG, poolOf } from '../valuation/pools';
import { finaleFields } from './finale-fields';
import { levelFields } from './level-fields';
import { salesFields } from './sales-fields';

const productOf = ({ key }: EntityKey): number | null => (Number(key) === field.MULTIPLE_PRODUCTS ? null : Number(key));

function poolField(
  kind: typeof field.money,
  label: string,
  about: string,
  read: (pool: Pool) => Decimal,
): Field<EntityKey> {
  return kind(label, about, {
    cost: true,
    args: [AS_OF_ARG, KNOWN_AT_ARG],
    get: async (row, context, args) => {
      const product = productOf(row);
      const pool = product === null ? undefined : await poolOf(product, args, context);
      return pool && read(pool);
    },
  });
}

export const productExtension = extension('Product', {
  ...levelFields<EntityKey>('Its', true, (row) => {
    const product = productOf(row);
    return product === null ? null : { product };
  }),
  ...productLayerFields,
  averageCost: poolField(
    field.unitMoney,
    'Average cost',
    'Its value divided by its units, company-wide, under any costing method. Zero until it has had one.',
    averageCostOf,
  ),
  valuation: poolField(
    field.money,
    'Valuation',
    'The value of its units on hand, packed and in transit.',
    ({ value }) => fromScaled(value),
  ),
  ...finaleFields,
  ...salesFields,
});
