import { BLANK, type Format, ITEMS, TRADES } from './format';

/** Odoo shows a product as "[SKU] Name", or by its name alone. */
const SKU = /^\[(.+?)] /;
const NAME = /^\[.+?] (.*)/s;
const IDS = 'ID | External ID';
const LINE_PRODUCT =
  'Order Lines/Product/Internal Reference | order_line/product_id/default_code | Order Lines/Product | order_line/product_id';
const COMPONENT =
  'BoM Lines/Component/Internal Reference | bom_line_ids/product_id/default_code | BoM Lines/Component | bom_line_ids/product_id';

/** Odoo heads columns with labels, or in an import-compatible export with the names of fields. */
const ORDER = {
  holds: TRADES,
  lines: /^(?:Order Lines|order_line)\//i,
  parts: { product: SKU, title: NAME },
  byName: true,
  unused: IDS,
  words: {
    status: {
      draft: 'quotation sent | sent | rfq | rfq sent | to approve',
      unshipped: 'sales order | sale | purchase order | purchase',
      completed: 'locked | done',
      canceled: 'cancel',
    },
  },
};
const ORDER_COLUMNS = {
  id: 'Order Reference | name',
  date: 'Order Date | date_order | Confirmation Date | Order Deadline',
  dueDate: 'Delivery Date | commitment_date | Expected Arrival | date_planned',
  party: 'partner_id',
  status: 'Status | state',
  reference: 'Customer Reference | client_order_ref | Vendor Reference | partner_ref',
  product: LINE_PRODUCT,
  title: 'Order Lines/Product | order_line/product_id',
  quantity: 'Order Lines/Quantity | order_line/product_uom_qty | order_line/product_qty',
  unitPrice: 'Order Lines/Unit Price | order_line/price_unit',
  discount: 'Order Lines/Discount (%) | order_line/discount',
  lineTotal: '',
};

export const ODOO: Format[] = [
  {
    name: "Odoo's bills of materials",
    marks: [COMPONENT],
    holds: ['boms'],
    columns: {
      product: 'Product/Internal Reference | product_tmpl_id/default_code | Product | product_tmpl_id',
      title: 'Product | product_tmpl_id',
      batch: 'Quantity | product_qty',
      component: COMPONENT,
      componentTitle: 'BoM Lines/Component | bom_line_ids/product_id',
      quantity: 'BoM Lines/Quantity | bom_line_ids/product_qty',
    },
    unused: IDS,
    lines: /^(?:BoM Lines|bom_line_ids)\//i,
    parts: { product: SKU, component: SKU, title: NAME, componentTitle: NAME },
    byName: true,
  },
  {
    ...ORDER,
    name: "Odoo's purchase orders",
    marks: [LINE_PRODUCT, 'Vendor | order_line/product_qty'],
    columns: ORDER_COLUMNS,
    options: { type: 'purchase', discount: 'percent' },
  },
  {
    ...ORDER,
    name: "Odoo's sales orders",
    marks: [LINE_PRODUCT],
    columns: ORDER_COLUMNS,
    options: { type: 'sale', discount: 'percent' },
  },
  {
    name: "Odoo's stock",
    marks: [
      'Product | product_id',
      'Location | location_id',
      'Inventoried Quantity | inventory_quantity | Lot/Serial Number | lot_id | Reserved Quantity | reserved_quantity',
    ],
    holds: ['opening-stock', 'counts'],
    columns: {
      product: 'Product/Internal Reference | product_id/default_code | Product | product_id',
      title: 'Product | product_id',
      location: 'Location | location_id',
      lotId: 'Lot/Serial Number | lot_id',
      count: 'Counted Quantity | Counted | inventory_quantity | Inventoried Quantity | Quantity',
      quantity: 'Quantity | On Hand Quantity | Quantity On Hand | Inventoried Quantity | product_qty',
    },
    unused: IDS,
    leaveOut: [
      {
        rows: 'Rows of virtual and partner locations',
        where: { 'Location | location_id': /^(?:Virtual Locations|Partner(?:s| Locations))\// },
      },
    ],
    parts: { product: SKU, title: NAME },
    byName: true,
  },
  {
    name: "Odoo's products",
    marks: ['Internal Reference | default_code', 'Name | Display Name'],
    holds: ITEMS,
    columns: {
      product: 'Internal Reference | default_code',
      title: 'Name | Display Name',
      description: 'Sales Description | description_sale | Description',
      category: 'Product Category | categ_id',
      itemPrice: 'Sales Price | list_price | Public Price | lst_price',
      cost: 'Cost | standard_price',
      cbm: 'Volume',
      stock: 'Quantity On Hand | qty_available',
    },
    unused: `${IDS} | Product Type | type | detailed_type | Forecasted Quantity | virtual_available | Activity State`,
    variant: 'Variant Values | Attribute Values',
    leaveOut: [
      {
        rows: 'Rows that continue the one above',
        where: { 'Internal Reference | default_code': BLANK, 'Name | Display Name': BLANK },
      },
    ],
    parts: { title: NAME },
    words: { product: { '': 'False' }, barcodes: { '': 'False' }, description: { '': 'False' } },
  },
];
