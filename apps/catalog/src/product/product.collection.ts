import { collection, field, filter, group, objectType } from '@tallyhouse/collections';
import { COST_METHOD_LABELS, TRACKING_LABELS } from '@tallyhouse/contracts';
import { auditFields } from '@tallyhouse/document-fields';
import { unitsPerCase } from '@tallyhouse/domain';
import { products } from './product.document';
import { type CustomField, Product, STATUSES } from './product.entity';

const customFieldType = objectType<CustomField>('CustomField', "A field of the company's own.", {
  name: field.text('Name', 'What the field is called.'),
  value: field.text('Value', 'Its value.'),
});

const MULTIPLE = 'Multiple products';

export const productCollection = collection<Product>({
  name: 'product',
  about: 'Something that is stocked, known by its SKU.',
  entity: Product,
  register: ({ products }) => products,
  placeholders: {
    [field.MULTIPLE_PRODUCTS]: Object.assign(new Product(), {
      seq: field.MULTIPLE_PRODUCTS,
      id: MULTIPLE,
      title: MULTIPLE,
    }),
  },
  fields: {
    productId: field.text('Product ID', 'Its SKU, as it was first spelled.', {
      get: (row) => row.id,
      column: 't.id',
      sort: true,
    }),
    sku: field.sameAs('productId'),
    title: field.text('Title', 'Its short name.', { column: 't.title', sort: true }),
    description: field.text('Description', "Its longer text. On Finale's route, its title if it has none.", {
      get: (row, { scope }) => (scope.display ? row.description || row.title : row.description),
      column: 't.description',
    }),
    notes: field.text('Notes', 'Notes for the company alone.', { column: 't.notes' }),
    status: field.option('Status', 'Whether it may be ordered.', STATUSES, {
      column: 't.status',
      sort: true,
      filter: true,
    }),
    category: field.text('Category', 'Its category.', { column: 't.category', sort: true, filter: true }),
    manufacturer: field.text('Manufacturer', 'Who makes it.', { column: 't.manufacturer', sort: true, filter: true }),
    mfgProductId: field.text("Manufacturer's code", "The manufacturer's own code for it.", {
      column: 't.mfg_product_id',
    }),
    packing: field.packing('Packing', 'Its usual case.', { get: (row) => row.packing || null }),
    stdPackingUnitsPerCase: field.quantity('Units per case', 'The units in its usual case, if it has one.', {
      get: (row) => (row.packing ? unitsPerCase(row.packing) : null),
    }),
    itemPrice: field.unitMoney('Item price', 'The list price of one unit.', { column: 't.item_price', sort: true }),
    standardCost: field.unitMoney('Standard cost', 'The standard accounting cost of one unit.', {
      column: 't.standard_cost',
      sort: true,
      cost: true,
    }),
    costMethod: field.option('Cost method', 'How it is costed now.', COST_METHOD_LABELS, {
      column: 't.cost_method',
      filter: true,
    }),
    itemCost: field.unitMoney('Item cost', 'The same as `standardCost`.', {
      get: (row) => row.standardCost,
      cost: true,
    }),
    weight: field.quantity('Weight', 'The weight of one unit, in `weightUnit`.'),
    weightUnit: field.text('Weight unit', 'The unit of its weight and net explosive quantity.'),
    cbm: field.quantity('CBM', 'The volume of one unit, in cubic metres.'),
    neq: field.quantity('NEQ', 'The net explosive quantity of one unit, in `weightUnit`.'),
    tracking: field.option(
      'Tracking',
      "What its inbound lines must name. Null: the location's applies.",
      TRACKING_LABELS,
      { column: 't.tracking', filter: true },
    ),
    universalProductCode: field.text('UPC', 'Its first barcode.', { get: (row) => row.barcodes?.[0] }),
    barcodes: field.plain('[String!]', 'Barcodes', 'All the codes that scan as it.', {
      column: `array_to_string(t.barcodes, ' ')`,
    }),
    customFields: field.list(customFieldType, 'Custom fields', "The company's own fields."),
    ...auditFields(products),
  },
  filters: { productId: filter.product('Product ID', 'Keeps these products, by SKU or barcode.', 't.seq') },
  search: {
    text: `coalesce(t.description, '') || ' ' || coalesce(t.category, '') || ' ' || coalesce(t.manufacturer, '')`,
    products: (keys) => `t.seq = ANY(${keys})`,
    extend: { category: 't.category', manufacturer: 't.manufacturer' },
  },
  groups: {
    category: group.text('t.category'),
    manufacturer: group.text('t.manufacturer'),
    status: group.option('t.status', STATUSES),
  },
  metricScope: { date: 't.created_at' },
});
