import { type Format, ITEMS } from './format';

export const MAGENTO: Format[] = [
  {
    name: "Magento's product export",
    marks: ['sku', 'attribute_set_code | _attribute_set'],
    holds: ITEMS,
    columns: {
      product: 'sku',
      title: 'name',
      description: 'description | short_description',
      status: 'product_online | status',
      category: 'categories | _category',
      itemPrice: 'price',
      cost: 'cost',
      stock: 'qty',
    },
    unused:
      'product_type | _type | is_in_stock | manage_stock | is_qty_decimal | out_of_stock_qty | notify_on_stock_below | qty_increments | enable_qty_increments | msrp_display_actual_price_type | bundle_price_type | bundle_price_view',
    leaveOut: [{ rows: "Rows with one store view's own values", where: { 'store_view_code | _store': /./ } }],
    // The last path is the deepest, and each starts at the store's root.
    parts: { category: /(?:^|,)[^,/]*\/([^,]+)$/ },
    words: { status: { inactive: '2' } },
    html: true,
  },
  {
    name: "Magento's stock source export",
    marks: ['source_code', 'sku', 'quantity'],
    holds: ['opening-stock', 'counts'],
    columns: { product: 'sku', location: 'source_code', stock: 'quantity' },
    unused: 'status',
    words: { location: { '': 'default' } },
  },
  {
    name: "Magento's order list",
    marks: ['Purchase Point', 'Purchase Date', 'Bill-to Name'],
    holds: [],
    refusal: 'It has a row for each order and names no products. Export the orders with a row for each item.',
  },
];
