import { type Format, ITEMS, TRADES } from './format';

/** InvenTree refers to a part by its own number, which is no SKU. The SKU is the IPN, and without one the name. */
const IDS = 'ID | Part ID | Parent ID | Part | Assembly | Component | Category ID | Location ID';
/** These headings are of a line, where ours are of the whole order. */
const ORDER_COLUMNS = { order: '', reference: '', dueDate: '', destination: '' };

export const INVENTREE: Format[] = [
  {
    name: "InvenTree's bill of materials",
    marks: [
      'Component.Ipn | Component.Name | Parent IPN | parent_part_ipn',
      'Allow Variants | Gets inherited | inherited',
    ],
    holds: ['boms'],
    columns: {
      product: 'Parent IPN | parent_part_ipn | Assembly.Ipn | Parent Name | parent_part_name | Assembly.Name',
      title: 'Parent Name | parent_part_name | Assembly.Name',
      bill: 'Assembly | Parent ID | parent_part_id',
      component: 'Component.Ipn | Part IPN | Component.Name | Part Name',
      componentTitle: 'Component.Name | Part Name',
      quantity: 'Quantity',
      level: 'BOM Level | level',
    },
    unused: `${IDS} | Total Quantity | Total Stock | Available Stock | Available substitute stock | Available variant stock | External stock | On Order`,
    rowId: 'BOM Item ID | bom_id | ID',
    byName: true,
  },
  {
    name: "InvenTree's stock",
    marks: ['Stock Item ID | Delete on deplete', 'Quantity'],
    holds: ['opening-stock', 'counts'],
    columns: {
      product: 'Part.Ipn | Part IPN | Part.Name | Part Name',
      title: 'Part.Name | Part Name',
      location: 'Location.Name | Location Name',
      lotId: 'Serial Number | Serial | Batch Code | Batch',
      stock: 'Quantity',
      unitCost: 'Purchase Price',
    },
    unused: `${IDS} | Stock Item ID | SKU | Location | Stock Location | Status Code`,
    leaveOut: [
      { rows: 'Items that are with a customer', where: { 'Customer ID | Customer': /./ } },
      { rows: 'Items that are built into others', where: { 'Installed In | belongs_to | Consumed By': /./ } },
    ],
    byName: true,
  },
  {
    name: "InvenTree's purchase order lines",
    marks: ['Supplier Part', 'Internal Part Name', 'Quantity'],
    holds: TRADES,
    columns: {
      ...ORDER_COLUMNS,
      id: 'Order.Reference | Order',
      product: 'Internal Part Number | Internal Part Name',
      title: 'Internal Part Name',
      supplierSku: 'SKU',
      unitPrice: 'Purchase Price',
      lineTotal: 'Total Price',
    },
    inShipments: { quantity: 'Received | Quantity', lineTotal: '' },
    unused: `${IDS} | Auto Pricing`,
    options: { type: 'purchase' },
    byName: true,
  },
  {
    name: "InvenTree's order lines",
    marks: ['Order.Reference', 'Part.Ipn | Part.Name', 'Quantity'],
    holds: TRADES,
    columns: {
      ...ORDER_COLUMNS,
      id: 'Order.Reference',
      product: 'Part.Ipn | Part.Name',
      title: 'Part.Name',
      unitPrice: 'Purchase Price | Sale Price',
    },
    unused: `${IDS} | SKU | Order`,
    byName: true,
  },
  {
    name: "InvenTree's parts",
    marks: ['IPN', 'Name | Part Name', 'Purchaseable | Salable | Trackable | Category Name'],
    holds: ITEMS,
    columns: {
      product: 'IPN | Name | Part Name',
      title: 'Name | Part Name',
      description: 'Description | Part Description',
      category: 'Category Name',
      status: 'Active',
      stock: 'In Stock | Total Stock',
      location: '',
    },
    unused: `${IDS} | Category`,
    byName: true,
  },
];
