import { type Format, ITEMS, TRADES } from './format';

/** In Finale a product's description is its name. */
export const FINALE: Format[] = [
  {
    name: "Finale's bill of materials report",
    marks: ['Product ID', 'Quantity', 'Product ID (again)', 'Description (again) | Component note'],
    holds: ['boms'],
    columns: {
      product: 'Product ID',
      title: 'Description',
      component: 'Product ID (again)',
      componentTitle: 'Description (again)',
      quantity: 'Quantity',
    },
    groups: 'Product ID | Description',
  },
  {
    name: "Finale's bills of materials",
    marks: ['Product ID', 'Item product ID | Component product ID', 'Quantity'],
    holds: ['boms'],
    columns: {
      product: 'Product ID',
      title: 'Description',
      component: 'Item product ID | Component product ID',
      quantity: 'Quantity',
    },
  },
  {
    name: "Finale's orders",
    marks: ['Order ID', 'Product ID', 'Quantity', 'Packing | Origin | Destination | Sale source'],
    holds: TRADES,
    columns: {
      id: 'Order ID',
      date: 'Order date',
      dueDate: 'Due date | Estimated receive date',
      product: 'Product ID',
      title: 'Description',
      quantity: 'Quantity',
    },
    inShipments: { id: 'Shipment ID | Order ID', order: 'Order ID', date: 'Ship date | Receive date | Order date' },
  },
  {
    name: "Finale's stock",
    marks: ['Product ID', 'Sublocation', 'QoH | Units QoH | Quantity on hand'],
    holds: ['opening-stock', 'counts'],
    columns: {
      product: 'Product ID',
      title: 'Description',
      lotId: 'Lot ID',
      stock: 'QoH | Quantity on hand | Units QoH',
    },
  },
  {
    name: "Finale's products",
    marks: ['Product ID', 'Std accounting cost | Std buy price | Std packing | Std reorder point'],
    holds: ITEMS,
    columns: {
      product: 'Product ID',
      title: 'Description',
      description: 'Notes | Long description',
      itemPrice: 'Item price',
      standardCost: 'Std accounting cost',
      unitCost: 'Average cost | Std accounting cost',
      mfgProductId: 'Mfg product ID',
      usualPacking: 'Std packing',
      weight: 'Weight per unit',
      cbm: 'CBM',
      neq: 'NEQ per unit',
      stock: 'Quantity on hand | QoH | Stock QoH',
    },
    unused: 'Std packing units per case',
  },
];
