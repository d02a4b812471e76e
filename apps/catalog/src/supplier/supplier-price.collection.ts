import { collection, field, objectType } from '@tallyhouse/collections';
import type { PriceBreak } from '@tallyhouse/contracts';
import { auditFields, numberField } from '@tallyhouse/document-fields';
import { supplierPrices } from './supplier-price.document';
import { SupplierPrice } from './supplier-price.entity';

const priceBreakType = objectType<PriceBreak>('PriceBreak', 'A price for a number of units or more.', {
  fromQuantity: field.quantity('From quantity', 'The fewest units that get this price.'),
  unitPrice: field.unitMoney('Unit price', 'The price of one unit.', { cost: true }),
});

export const supplierPriceCollection = collection<SupplierPrice>({
  name: 'supplierPrice',
  about: 'The terms on which one supplier sells one product.',
  entity: SupplierPrice,
  from: '(SELECT * FROM supplier_price WHERE NOT removed) t',
  fields: {
    supplierPriceId: numberField('Supplier price ID'),
    product: field.relation('Product', 'Product', 'What is sold.', { column: 't.product', filter: true }),
    supplier: field.relation('Party', 'Supplier', 'Who sells it.', { column: 't.supplier', filter: true }),
    rank: field.quantity('Rank', "Its place among the product's suppliers. The lowest is the first choice.", {
      column: 't.rank',
      sort: true,
    }),
    supplierSku: field.text('Supplier SKU', "The supplier's own code for the product.", {
      column: 't.supplier_sku',
      sort: true,
      filter: true,
    }),
    unitPrice: field.unitMoney('Unit price', 'The price of one unit in the smallest order.', {
      get: (row) => row.priceBreaks[0]?.unitPrice,
      column: `(t.price_breaks->0->>'unitPrice')::numeric`,
      sort: true,
      cost: true,
    }),
    priceBreaks: field.list(priceBreakType, 'Price breaks', 'All its prices, by rising quantity.', { cost: true }),
    currency: field.text('Currency', "The currency of its prices. Null: the supplier's.", {
      column: 't.currency',
      filter: true,
    }),
    minimumQuantity: field.quantity('Minimum quantity', 'The fewest units that it sells at once.'),
    multiple: field.quantity('Multiple', 'It sells in multiples of this many units.'),
    leadDays: field.quantity('Lead days', 'The days that it promises from order to delivery.', {
      column: 't.lead_days',
      sort: true,
    }),
    ...auditFields(supplierPrices),
  },
  search: {
    text: `coalesce(t.supplier_sku, '')`,
    products: (keys) => `t.product = ANY(${keys})`,
    parties: ['t.supplier'],
  },
  metricScope: { date: 't.created_at' },
});
