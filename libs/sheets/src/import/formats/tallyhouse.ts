import type { KindName } from '../kinds';
import { BLANK, type Format, ITEMS, TRADES } from './format';

/** Figures that follow from the other columns, or from documents. */
const DERIVED =
  'stock | stockAvailable | stockAvailableToPromiseUnits | stockSellable | stockInTransit | stockOnHand | stockOnOrder | stockPacked | stockRemaining | stockReserved | stockWorkInProgress | potentialBuildQuantity | stockBomQuantity | productBomList | itemCost | averageCost | valuation | units | unitsPerCase | subtotal | subtotalInCompanyCurrency | landedCost | productUnitsOrdered | productUnitsPacked | productUnitsReceived | productUnitsShipped | stockId | stockUrl | Units packed | Units received | Units shipped';
const NO_LINES = [{ rows: 'Documents with no lines', where: { product: BLANK, quantity: BLANK } }];
const BY_LINE = 'It has a row for each document, without its lines. Export the list by line.';
const POSTED =
  'These records are made in Tallyhouse and cannot be imported. To move stock to another company, export the stock list.';

/** Each has the headings of the command's raw export, and those of the console's. */
const own = (name: string, holds: KindName[], marks: string[][], more: Partial<Format> = {}): Format[] =>
  marks.map((each) => ({
    name: `Tallyhouse's ${name}`,
    marks: each,
    holds,
    refusal: `It imports only as ${holds.join(' or ')}.`,
    unused: DERIVED,
    exact: true,
    ...more,
  }));
const refused = (name: string, refusal: string, ...marks: string[][]): Format[] => own(name, [], marks, { refusal });

/** The marks of a list that is exported with all of its columns. */
const whole = (list: string): string[] => [`${list}Url`, 'recordCreatedUser'];

export const TALLYHOUSE: Format[] = [
  own(
    'orders, by line',
    TRADES,
    [
      ['orderId', 'orderDate', 'product.title', 'quantity'],
      ['Order', 'Ordered', 'Due', 'Product name', 'Quantity', 'Units'],
    ],
    { columns: { id: 'orderId | Order', date: 'orderDate | Ordered' }, inShipments: { id: '' }, leaveOut: NO_LINES },
  ),
  own(
    'shipments, by line',
    ['shipments'],
    [
      ['shipmentId', 'consolidation', 'product.title', 'quantity'],
      ['Shipment', 'Consolidation', 'Product name', 'Quantity', 'Units'],
    ],
    {
      columns: { lineWeight: 'weight', lineVolume: 'cbm' },
      words: { status: { 'in transit': 'shipped' } },
      leaveOut: NO_LINES,
    },
  ),
  own('bills of materials, by line', ['boms'], [['bomId', 'component', 'quantity']], {
    columns: { product: 'bomId', componentTitle: 'component.title' },
  }),
  own(
    'stock',
    ['opening-stock', 'counts'],
    [
      ['stockId', 'product', 'type', 'quantity'],
      ['Product', 'State', 'Expires', 'Packing', 'Units', 'Quantity'],
    ],
    { columns: { stock: 'quantity', state: 'type | State', unitCost: 'averageCost', totalValue: '' } },
  ),
  own(
    'products',
    ITEMS,
    [
      ['productUrl', 'stockAvailableToPromiseUnits'],
      ['SKU', 'List price', 'On hand', 'Custom fields'],
    ],
    {
      columns: {
        stock: 'stockOnHand | On hand',
        unitCost: 'averageCost',
        totalValue: '',
        usualPacking: 'packing',
        packing: '',
        itemPrice: 'itemPrice | List price',
      },
    },
  ),
  own('parties', ['parties'], [['partyId', 'partyUrl']]),
  own('exchange rates', ['exchange-rates'], [['exchangeRateUrl', 'rate']]),
  own('facilities', ['facilities'], [['facilityId', 'facilityUrl']]),
  refused('orders', BY_LINE, whole('order'), ['Order', 'Status', 'From', 'To', 'Ordered', 'Due', 'Units']),
  refused('shipments', BY_LINE, whole('shipment'), ['Shipment', 'Party', 'Shipped', 'Arrival', 'Units']),
  refused('bills of materials', BY_LINE, whole('bom'), ['Product', 'Product name', 'Changed', 'On hand']),
  refused('stock history', POSTED, ['stockHistoryId'], ['Entry', 'Place', 'Units', 'Balance']),
  refused(
    'variances',
    POSTED,
    whole('variance'),
    ['varianceId', 'sublocationFacility'],
    ['Number', 'Type', 'Status', 'Place', 'Units'],
  ),
  refused('builds', POSTED, whole('build'), ['buildId', 'productToProduce'], ['Build', 'Makes', 'Status']),
  refused(
    'quick transfers',
    POSTED,
    whole('quickTransfer'),
    ['quickTransferId'],
    ['Transfer', 'Status', 'Date', 'Product name', 'From', 'To', 'Units'],
  ),
  refused(
    'returns',
    POSTED,
    ['returnId', 'returnDate', 'saleShipment'],
    whole('return'),
    whole('purchaseReturn'),
    ['id', 'status', 'supplier', 'reference', 'product.title'],
    ['Return', 'Status', 'Back to'],
    ['Return', 'Status', 'Supplier', 'Reference'],
  ),
  refused('journal', POSTED, ['journalEntryId'], ['Posting', 'Debit', 'Credit', 'Amount']),
  refused('valuation', POSTED, ['Units', 'Inventory', 'Work in progress', 'Total']),
].flat();
