import { BLANK, type Format, ITEMS, TRADES } from './format';

export const XERO: Format[] = [
  {
    name: "Xero's items",
    marks: [
      'ItemCode',
      'PurchasesUnitPrice | SalesUnitPrice',
      'PurchasesAccount | SalesAccount | PurchasesDescription | SalesDescription',
    ],
    holds: ITEMS,
    columns: {
      product: 'ItemCode',
      title: 'ItemName',
      description: 'SalesDescription | PurchasesDescription',
      itemPrice: 'SalesUnitPrice',
      cost: 'PurchasesUnitPrice',
      stock: 'Quantity',
    },
  },
  {
    name: "Xero's invoices, bills or purchase orders",
    marks: ['ContactName', 'InventoryItemCode', 'UnitAmount'],
    holds: TRADES,
    columns: {
      id: 'InvoiceNumber | PurchaseOrderNumber',
      order: '',
      date: 'InvoiceDate | PurchaseOrderDate | Date',
      // An invoice's own due date is for its payment.
      dueDate: 'DeliveryDate',
      party: 'ContactName',
      product: 'InventoryItemCode',
      title: 'Description',
      unitPrice: 'UnitAmount',
      lineTotal: '',
    },
    unused: 'DueDate | LineAmount | InvoiceAmountPaid | InvoiceAmountDue',
    options: { discount: 'percent' },
    leaveOut: [{ rows: 'Lines that name no item', where: { InventoryItemCode: BLANK } }],
    words: {
      type: {
        sale: 'sales invoice',
        purchase: 'bill | purchase order',
        'customer-return': 'sales credit note',
        'supplier-return': 'bill credit note',
      },
      status: {
        posted: 'awaiting payment | authorised | billed',
        draft: 'awaiting approval | submitted',
        canceled: 'deleted',
      },
    },
  },
];
