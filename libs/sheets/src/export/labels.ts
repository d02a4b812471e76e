import { Calendar, isDay } from '@tallyhouse/domain';
import { type ReadCharge, spellCharges } from '../charges';
import { type ExportColumn, type ListShape, type Value } from './columns';
import { ADDRESS_PARTS, orderColumns, shipmentColumns } from './shipment-columns';

/** The console's words, where they are not a field's name spelled out. The importer knows each of them. */
const LABELS: Record<string, string> = {
  orderId: 'Order',
  shipmentId: 'Shipment',
  quickTransferId: 'Transfer',
  varianceId: 'Number',
  buildId: 'Build',
  returnId: 'Return',
  bomId: 'Product made',
  productId: 'SKU',
  'product.title': 'Product name',
  'component.title': 'Component name',
  productToProduce: 'Makes',
  orderDate: 'Ordered',
  dueDate: 'Due',
  varianceDate: 'Date',
  returnDate: 'Date',
  startDateActual: 'Started',
  completeDateActual: 'Completed',
  receiveDateActual: 'Arrival',
  shipDateEstimated: 'Expected to ship',
  receiveDateEstimated: 'Expected to arrive',
  origin: 'From',
  destination: 'To',
  sublocation: 'Bin',
  sublocationFacility: 'Place',
  lotId: 'Lot',
  expiryDate: 'Expires',
  manufactureDate: 'Made on',
  privateNotes: 'Notes',
  supplierSku: 'Supplier SKU',
  contactName: 'Contact person',
  trackingCode: 'Tracking number',
  adjustments: 'Charges',
  miscellaneousCharges: 'Other charges',
  productUnitsPacked: 'Units packed',
  productUnitsReceived: 'Units received',
  productUnitsShipped: 'Units shipped',
  itemPrice: 'List price',
  stockOnHand: 'On hand',
  cbm: 'Volume in m³',
  neq: 'Net explosive quantity',
  addresses: 'All addresses',
  'address.street1': 'Street',
  'address.street2': 'Street, second line',
  'address.stateRegion': 'State or region',
  'return.location': 'Back to',
  'purchaseReturn.id': 'Return',
};

const NOT_FOR_PEOPLE = /^(?:allocated.*|productUnitsOrdered|cbm|weight)$/;

/** What an import of a list needs, which its page may not show. */
const ADDRESS = ADDRESS_PARTS.map((part) => `address.${part}`);
export const IMPORTED_FIELDS: Record<string, string[]> = {
  product:
    'description manufacturer mfgProductId notes packing costMethod standardCost weight weightUnit cbm neq barcodes customFields tracking'.split(
      ' ',
    ),
  party: ['contactName', 'currency', 'defaultTerms', 'leadTime', 'notes', ...ADDRESS, 'addresses'],
  facility: [
    'location',
    'tracking',
    'allowNegativeStock',
    'allowReceiving',
    'allowShipping',
    'allowReturns',
    'allowBuilds',
    ...ADDRESS,
  ],
  stock: ['product', 'product.title', 'location', 'sublocation', 'lotId', 'manufactureDate', 'quantity', 'averageCost'],
};

function labelOf(list: string, heading: string): string {
  const words = heading
    .replace(/^address\./, '')
    .replace(/\.|(?<=[a-z])(?=[A-Z])/g, ' ')
    .toLowerCase()
    .replace(/\b(?:id|url)\b/g, (word) => word.toUpperCase());
  return LABELS[`${list}.${heading}`] ?? LABELS[heading] ?? words.charAt(0).toUpperCase() + words.slice(1);
}

/** As the company's clock showed it. A posting that was dated by a day alone is at that day's end. */
export function localTime(iso: string, calendar: Calendar): string {
  return isDay(iso) ? iso : calendar.format(iso, 'yyyy-MM-dd HH:mm:ss').replace(' 23:59:59', '');
}

/** The column with a label for its heading, words for its codes, and local times. */
export function labeled(column: ExportColumn, { name, timeZone }: ListShape): ExportColumn {
  const { heading, options, dated } = column;
  const calendar = new Calendar(timeZone);
  const worded = (value: Value): Value => {
    if (value === null || typeof value === 'boolean') return value === null ? null : value ? 'Yes' : 'No';
    if (options)
      return `${value}`
        .split('; ')
        .map((code) => options.get(code) ?? code)
        .join(', ');
    if (typeof value === 'number') return value;
    if (dated && /^\d{4}-\d\d-\d\d/.test(value)) return localTime(value, calendar);
    if (heading === 'addresses') return addressesOf(value);
    if (/^(?:packages|shipFrom|shipTo)$/.test(heading)) return withoutNulls(JSON.parse(value));
    return /^(?:adjustments|miscellaneousCharges)$/.test(heading)
      ? spellCharges(JSON.parse(value) as ReadCharge[])
      : value;
  };
  return { ...column, heading: labelOf(name, heading), read: (node) => worded(column.read(node)) };
}

const withoutNulls = (value: unknown): string => JSON.stringify(value, (_, part: unknown) => part ?? undefined);

/** The first address has columns of its own, so the list is needed only where there are more. */
function addressesOf(json: string): Value {
  const all = JSON.parse(json) as unknown[];
  return all.length > 1 ? withoutNulls(all) : null;
}

const EXTRAS: Record<string, (shape: ListShape) => ExportColumn[]> = { shipment: shipmentColumns, order: orderColumns };

/** The same list for people to read. */
export function withLabels(shape: ListShape): ListShape {
  const extras = (shape.lines && EXTRAS[shape.name]?.(shape)) ?? [];
  const columns = [...shape.columns.filter(({ heading }) => !shape.lines || !NOT_FOR_PEOPLE.test(heading)), ...extras];
  return {
    ...shape,
    columns: columns.map((column) => labeled(column, shape)),
    columnAt(path) {
      const column = shape.columnAt(path);
      return column && labeled(column, shape);
    },
  };
}
