import { BLANK, type Format, ITEMS, TRADES } from './format';

/** The columns of a document's lines are headed with their table's name. */
const LINES = /\(Items\)$|^items\./i;
const LINE_ITEM = 'Item Code (Items) | items.item_code';
const LINE_QUANTITY = 'Quantity (Items) | Qty (Items) | Accepted Qty (Items) | items.qty';

const ORDER = {
  holds: TRADES,
  columns: {
    id: 'ID | name',
    type: '',
    date: 'Date | transaction_date | posting_date',
    dueDate: 'Delivery Date | Required By | schedule_date',
    customer: 'Customer | Customer Name',
    supplier: 'Supplier | Supplier Name',
    reference: "Customer's Purchase Order | po_no",
    location:
      'Set Source Warehouse | Set Target Warehouse | set_warehouse | Delivery Warehouse (Items) | Target Warehouse (Items) | Warehouse (Items)',
    product: LINE_ITEM,
    title: 'Item Name (Items) | items.item_name',
    quantity: LINE_QUANTITY,
    // The rate is net of the line's own discount.
    unitPrice: 'Rate (Items) | items.rate',
    lineTotal: '',
    discount: '',
    orderDiscount: 'Additional Discount Amount | discount_amount',
    orderPercent: 'Additional Discount Percentage | additional_discount_percentage',
  },
  unused: 'Amount (Items) | Price List Rate (Items) | Discount Amount (Items) | Price List | Price List Currency',
  lines: LINES,
  words: {
    status: {
      unshipped: 'to deliver and bill | to deliver | to receive and bill | to receive | on hold',
      completed: 'to bill | closed',
    },
  },
};

export const ERPNEXT: Format[] = [
  {
    name: "ERPNext's bills of materials",
    marks: ['Item', LINE_ITEM],
    holds: ['boms'],
    columns: {
      product: 'Item',
      title: 'Item Name',
      batch: 'Quantity',
      component: LINE_ITEM,
      componentTitle: 'Item Name (Items) | items.item_name',
      quantity: `Stock Qty (Items) | ${LINE_QUANTITY}`,
      active: 'Is Active',
    },
    lines: LINES,
    leaveOut: [{ rows: "Bills that are not their item's default", where: { 'Is Default': /^0$/ } }],
  },
  { ...ORDER, name: "ERPNext's purchase orders", marks: ['Supplier', LINE_ITEM], options: { type: 'purchase' } },
  { ...ORDER, name: "ERPNext's sales orders", marks: ['Customer', LINE_ITEM], options: { type: 'sale' } },
  {
    name: "ERPNext's stock balance",
    marks: ['Item | Item Code', 'Warehouse', 'Balance Qty | Actual Qty', 'Valuation Rate | Projected Qty'],
    holds: ['opening-stock', 'counts'],
    columns: {
      product: 'Item | Item Code',
      title: 'Item Name',
      stock: 'Balance Qty | Actual Qty',
      unitCost: 'Valuation Rate',
      totalValue: 'Balance Value | Stock Value',
    },
    unused: 'Opening Qty | In Qty | Out Qty | Projected Qty',
    leaveOut: [{ rows: 'Totals', where: { Warehouse: BLANK } }],
  },
  {
    name: "ERPNext's items",
    marks: ['Item Code | ID', 'Item Group', 'Default Unit of Measure | stock_uom'],
    holds: ITEMS,
    columns: {
      product: 'Item Code | ID',
      title: 'Item Name',
      category: 'Item Group',
      itemPrice: 'Standard Selling Rate | standard_rate',
      cost: 'Valuation Rate',
      weight: 'Weight Per Unit',
      weightUnit: 'Weight UOM',
      barcodes: 'Barcode (Barcodes)',
      discontinued: 'Disabled',
      stock: 'Opening Stock',
    },
    unused: 'ID | Maintain Stock | is_stock_item',
    leaveOut: [
      { rows: "The template's notes on its columns", where: { 'Column Labels | Column Name': /./ } },
      { rows: 'Rows that continue the one above', where: { 'Item Code | ID': BLANK, 'Item Group': BLANK } },
    ],
    // The Export Data tool puts an ID in quotation marks.
    parts: { product: /^"(.+)"$/ },
    html: true,
  },
];
