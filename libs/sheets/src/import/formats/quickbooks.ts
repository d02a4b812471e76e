import { BLANK, type Format, ITEMS, TRADES } from './format';

const ITEM = 'Product/Service Name | Product/Service | Product/Service full name';
const QUANTITY = 'Qty | Quantity';

const REPORT = {
  holds: TRADES,
  leaveOut: [{ rows: 'Headings and totals of groups', where: { 'Transaction Type': BLANK } }],
  words: {
    type: {
      sale: 'invoice | sales receipt | credit memo | refund | sales order',
      purchase: 'bill | expense | purchase order | vendor credit',
    },
  },
  byName: true,
};
const REPORT_COLUMNS = {
  id: 'Num',
  type: 'Transaction Type',
  date: 'Date | Transaction date',
  customer: 'Customer | Customer full name',
  party: 'Name',
  notes: '',
  quantity: QUANTITY,
  unitPrice: 'Sales Price | Rate',
  lineTotal: 'Amount',
};

export const QUICKBOOKS: Format[] = [
  {
    name: "QuickBooks' invoices",
    marks: ['Invoice No', 'Item (Product/Service)', 'Item Quantity'],
    holds: TRADES,
    columns: {
      id: 'Invoice No',
      date: 'Invoice Date',
      dueDate: '',
      location: '',
      product: 'Item (Product/Service)',
      title: 'Item (Product/Service)',
      quantity: 'Item Quantity',
      unitPrice: 'Item Rate',
      lineTotal: 'Item Amount',
    },
    options: { type: 'sale' },
    byName: true,
  },
  {
    ...REPORT,
    name: "QuickBooks' transaction report",
    marks: ['Transaction Type', 'Num', ITEM, QUANTITY],
    columns: { ...REPORT_COLUMNS, product: `SKU | ${ITEM}`, title: ITEM },
  },
  {
    ...REPORT,
    name: "QuickBooks' report of sales or purchases by product",
    marks: ['(unheaded)', 'Transaction Type', 'Num', QUANTITY, 'Customer | Customer full name | Vendor | Supplier'],
    columns: { ...REPORT_COLUMNS, product: 'SKU | (unheaded)', title: '(unheaded)' },
    groups: '(unheaded)',
  },
  {
    name: "QuickBooks Online's products and services",
    marks: [ITEM, 'Sales Price / Rate | Sales Description | Income Account | Purchase Cost'],
    holds: ITEMS,
    columns: {
      // QuickBooks knows an item by its name, and many companies give none a SKU.
      product: `SKU | ${ITEM}`,
      title: ITEM,
      description: 'Sales Description | Purchase Description',
      itemPrice: 'Sales Price / Rate | Sales Price | Price',
      cost: 'Purchase Cost | Cost',
      stock: 'Quantity On Hand | Qty On Hand',
      date: '',
    },
    unused: 'Type | Quantity as-of Date',
    leaveOut: [{ rows: 'Categories', where: { 'Type | Item type': /^category$/i } }],
    byName: true,
  },
  {
    name: "QuickBooks Desktop's item list",
    marks: ['Active Status', 'Type', 'Item'],
    holds: ITEMS,
    columns: {
      product: 'Item',
      title: 'Description',
      description: 'Purchase Description',
      status: 'Active Status',
      cost: 'Cost',
      stock: 'Quantity On Hand',
    },
    unused: 'Type',
    leaveOut: [
      {
        rows: 'Discounts, subtotals, payments and taxes',
        where: { Type: /^(?:discount|subtotal|payment|sales tax)/i },
      },
    ],
    words: { status: { inactive: 'not-active' } },
  },
];
