import { type Format, ITEMS, TRADES } from './format';

/** Zoho's "Product ID" and "Item ID" are its own numbers. It knows an item by name, and a SKU is optional. */
const IDS = 'Item ID | Product ID | Reference ID | Part Number';

const TRADE = {
  holds: TRADES,
  unused: `${IDS} | Item Total | Discount | Discount Type | Is Discount Before Tax | Item Tax Amount`,
  words: {
    status: {
      unshipped:
        'confirmed | open | issued | onhold | partially_invoiced | partially_shipped | partially_received | partially_billed',
      completed: 'fulfilled | closed | invoiced | billed',
      draft: 'pending_approval',
    },
  },
  byName: true,
};
const BILLED = { status: { posted: 'open | sent | overdue | closed | partiallypaid | partially_paid' } };
const TRADE_COLUMNS = {
  customer: 'Customer Name',
  supplier: 'Vendor Name',
  location: 'Warehouse Name | Line Item Location Name | Location Name',
  product: 'SKU | Item Name',
  title: 'Item Name',
  quantity: 'QuantityOrdered | Quantity',
  unitPrice: 'Item Price',
  lineTotal: '',
  discount: 'Discount Amount',
  orderDiscount: 'Entity Discount Amount',
  orderPercent: 'Entity Discount Percent',
  terms: 'Payment Terms Label',
  currency: 'Currency Code',
  dueDate: 'Expected Shipment Date | Shipment Date | Delivery Date | Expected Arrival Date',
};

export const ZOHO: Format[] = [
  {
    name: "Zoho's composite items",
    marks: ['Composite Item Name', 'Mapped Item Name', 'Mapped Quantity'],
    holds: ['boms'],
    columns: {
      product: 'SKU | Composite Item Name',
      title: 'Composite Item Name',
      component: 'Mapped Item SKU | Mapped Item Name',
      componentTitle: 'Mapped Item Name',
      quantity: 'Mapped Quantity',
    },
    unused: `${IDS} | Opening Stock | Opening Stock Value | Stock On Hand`,
    byName: true,
  },
  {
    ...TRADE,
    name: "Zoho's invoices",
    marks: ['Invoice Number', 'Invoice Status', 'Item Name', 'Item Price'],
    columns: {
      ...TRADE_COLUMNS,
      id: 'Invoice Number',
      order: 'Sales Order Number',
      date: 'Invoice Date',
      status: 'Invoice Status',
      type: '',
    },
    options: { type: 'sale', discount: 'amount' },
    words: BILLED,
  },
  {
    ...TRADE,
    name: "Zoho's vendor bills",
    marks: ['Bill Number', 'Bill Status', 'Item Name', 'Rate'],
    columns: {
      ...TRADE_COLUMNS,
      id: 'Bill Number',
      order: 'Purchase Order Number',
      date: 'Bill Date',
      status: 'Bill Status',
      unitPrice: 'Rate',
      // A bill's customer is the one who will be charged for it.
      customer: '',
    },
    options: { type: 'purchase', discount: 'amount' },
    words: BILLED,
  },
  {
    ...TRADE,
    name: "Zoho's sales orders",
    marks: ['SalesOrder Number', 'QuantityOrdered', 'Customer Name', 'Item Price'],
    columns: {
      ...TRADE_COLUMNS,
      id: 'SalesOrder Number',
      order: 'SalesOrder Number',
      date: 'Order Date',
      reference: 'Reference# | PurchaseOrder',
    },
    options: { type: 'sale', discount: 'amount' },
  },
  {
    ...TRADE,
    name: "Zoho's purchase orders",
    marks: ['Purchase Order Number', 'QuantityOrdered', 'Vendor Name', 'Item Price'],
    columns: {
      ...TRADE_COLUMNS,
      id: 'Purchase Order Number',
      order: 'Purchase Order Number',
      date: 'Purchase Order Date',
      status: 'Purchase Order Status',
      reference: 'Reference#',
      customer: '',
    },
    options: { type: 'purchase', discount: 'amount' },
  },
  {
    name: "Zoho's items",
    marks: ['Item Name', 'Selling Price | Rate', 'Inventory Account | Purchase Account | Opening Stock Value'],
    holds: ITEMS,
    columns: {
      product: 'SKU | Item Name',
      title: 'Item Name',
      description: 'Sales Description | Description | Purchase Description',
      category: 'Category Name',
      manufacturer: 'Manufacturer | Brand',
      itemPrice: 'Selling Price | Rate',
      cost: 'Purchase Price | Purchase Rate',
      weight: 'Package Weight',
      barcodes: 'EAN | UPC | ISBN',
      location: 'Warehouse Name | Location Name',
      stock: 'Stock On Hand | Opening Stock',
      totalValue: '',
    },
    unused: `${IDS} | Product Type | Item Type | Location`,
    byName: true,
  },
];
