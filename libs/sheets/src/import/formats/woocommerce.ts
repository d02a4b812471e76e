import { BLANK, type Format, ITEMS, TRADES } from './format';

const ATTRIBUTES = [1, 2, 3, 4, 5, 6].map((n) => `Attribute ${n} value(s)`).join('|');

export const WOOCOMMERCE: Format[] = [
  {
    name: "WooCommerce's product export",
    marks: ['SKU', 'Name', 'Regular price', 'Published | In stock? | Visibility in catalog'],
    holds: ITEMS,
    columns: {
      product: 'SKU',
      title: 'Name',
      description: 'Description | Short description',
      status: 'Published',
      category: 'Categories',
      manufacturer: 'Brands',
      itemPrice: 'Regular price',
      cost: 'Cost of goods',
      barcodes: 'GTIN, UPC, EAN, or ISBN',
      stock: 'Stock',
    },
    unused: 'ID | Type | In stock? | Low stock amount | Date sale price starts | Date sale price ends',
    inherit: {
      parent: 'Parent',
      key: 'SKU | ID',
      cells: 'Name | Description | Short description | Categories | Brands | Weight',
      options: ATTRIBUTES,
    },
    leaveOut: [
      { rows: 'Rows with no SKU that only group others', where: { Type: /^(?:variable|grouped)/, SKU: BLANK } },
    ],
    parts: { category: /^(.+?)(?<!\\), / },
    // Published is 0 or 2 for a private product, and -1 for a draft.
    words: { status: { active: '1', inactive: '0 | 2 | -1' }, stock: { '': 'parent' } },
    html: true,
    escapedBreaks: true,
  },
  {
    name: "WooCommerce's order export, from Advanced Order Export",
    marks: ['Order Number', 'Order Status', 'Item Cost', 'Item Name'],
    holds: TRADES,
    columns: {
      id: 'Order Number',
      status: 'Order Status',
      date: 'Order Date',
      customer: 'Full Name (Billing) | Company (Billing) | Email (Billing)',
      notes: 'Customer Note',
      product: 'SKU',
      title: 'Item Name',
      quantity: 'Quantity (- Refund) | Quantity',
      unitPrice: 'Item Cost',
      discount: '',
      orderDiscount: '',
    },
    inShipments: { order: 'Order Number' },
    options: { type: 'sale' },
    words: {
      status: { unshipped: 'processing | on hold', draft: 'pending payment | pending', canceled: 'refunded | failed' },
    },
  },
];
