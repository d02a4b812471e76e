import { BLANK, type Format, ITEMS, STOCK, TRADES } from './format';

const VARIANT = 'Option1 Value | Option2 Value | Option3 Value';
const HANDLE = 'Handle | URL handle';

export const SHOPIFY: Format[] = [
  {
    name: "Shopify's order export",
    marks: ['Name', 'Lineitem quantity', 'Lineitem name | Lineitem sku'],
    holds: TRADES,
    columns: {
      id: 'Name',
      date: 'Created at',
      customer: 'Billing Name | Shipping Name | Email',
      supplier: '',
      product: 'Lineitem sku',
      title: 'Lineitem name',
      quantity: 'Lineitem quantity',
      unitPrice: 'Lineitem price',
      lineTotal: '',
      discount: 'Lineitem discount',
      orderDiscount: 'Discount Amount',
      netSubtotal: 'Subtotal',
      status: 'Fulfillment Status',
    },
    inShipments: {
      order: 'Name',
      date: 'Fulfilled at | Created at',
      status: 'Lineitem fulfillment status | Fulfillment Status',
    },
    unused: 'Lineitem compare at price | Discount Code | Financial Status | Lineitem fulfillment status',
    options: { type: 'sale', discount: 'amount' },
    discountsOverlap: true,
    inherit: {
      parent: 'Name',
      key: 'Name',
      cells: 'Cancelled at | Canceled at | Fulfillment Status | Fulfilled at | Billing Name | Shipping Name',
    },
    leaveOut: [{ rows: 'Canceled orders', where: { 'Cancelled at | Canceled at': /./ } }],
    words: { status: { completed: 'fulfilled', unshipped: 'unfulfilled | pending | partial', canceled: 'restocked' } },
  },
  {
    name: "Shopify's product export",
    marks: [HANDLE, 'Title', 'Variant SKU | Variant Price | Weight value (grams) | Inventory tracker'],
    holds: ITEMS,
    columns: {
      product: 'Variant SKU | SKU',
      title: 'Title',
      description: 'Body (HTML) | Description',
      manufacturer: 'Vendor',
      category: 'Type | Custom Product Type | Product Category',
      itemPrice: 'Variant Price | Price',
      cost: 'Cost per item',
      // In grams, whatever unit the shop shows it in.
      weight: 'Variant Grams | Weight value (grams)',
      weightUnit: '',
      barcodes: 'Variant Barcode | Barcode',
      status: 'Status',
      stock: 'Variant Inventory Qty | Inventory quantity',
    },
    unused: 'Variant Weight Unit | Weight unit for display | Variant Compare At Price | Compare-at price | Published',
    inherit: {
      parent: HANDLE,
      key: HANDLE,
      cells: 'Title | Body (HTML) | Description | Vendor | Type | Custom Product Type | Product Category | Status',
    },
    variant: VARIANT,
    leaveOut: [
      {
        rows: 'Rows that only add an image',
        where: { 'Variant SKU | SKU': BLANK, 'Variant Price | Price': BLANK, 'Option1 Value': BLANK },
      },
    ],
    words: { status: { active: 'unlisted', inactive: 'draft | archived' } },
    html: true,
  },
  {
    name: "Shopify's inventory export",
    marks: ['Handle', 'SKU', 'Option1 Value'],
    holds: STOCK,
    columns: {
      product: 'SKU',
      title: 'Title',
      location: 'Location',
      sublocation: 'Bin name',
      stock: 'On hand (new) | On hand (current) | On hand',
    },
    unused: 'Available | Available (not editable)',
    locations: { after: 'COO | HS Code | SKU' },
    inherit: { parent: 'Handle', key: 'Handle', cells: 'Title' },
    variant: VARIANT,
  },
];
