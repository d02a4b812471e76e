import { type Format, ITEMS, TRADES } from './format';

export const SQUARE: Format[] = [
  {
    name: "Square's item library",
    marks: ['Token | Reference Handle', 'Item Name', 'Variation Name'],
    holds: ITEMS,
    columns: {
      product: 'SKU',
      title: 'Item Name',
      category: 'Reporting Category | Categories | Category',
      itemPrice: 'Price',
      cost: 'Default Unit Cost',
      barcodes: 'GTIN',
      discontinued: 'Archived',
    },
    unused: 'Item Type | Shipping Enabled | Self-serve Ordering Enabled | Delivery Enabled | Pickup Enabled',
    locations: { named: /^(?:Current|New) Quantity (.+)$/i },
    inherit: { parent: 'Item Name', key: 'Item Name', cells: 'Description' },
    variant: 'Variation Name',
    words: { itemPrice: { '': 'variable' }, stock: { '': 'no | yes' } },
    html: true,
  },
  {
    name: "Square's item sales",
    marks: ['Item', 'Qty', 'Price Point Name', 'Net Sales'],
    holds: TRADES,
    columns: {
      id: 'Payment ID | Transaction ID',
      date: 'Date',
      customer: 'Customer Name',
      product: 'SKU',
      title: 'Item',
      quantity: 'Qty',
      lineTotal: 'Net Sales',
      discount: '',
    },
    unused: 'Discounts | Price Point Name',
    options: { type: 'sale' },
    variant: 'Price Point Name',
  },
];
