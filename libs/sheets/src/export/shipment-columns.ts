import { decimal } from '@tallyhouse/domain';
import { type ExportColumn, type ListShape, at } from './columns';

/** The charges themselves stand in for each line's share of them. */
const PLAIN = 'carrier adjustments miscellaneousCharges packages publicNotes shipDateEstimated receiveDateEstimated';
export const ADDRESS_PARTS = ['street1', 'street2', 'city', 'stateRegion', 'postalCode', 'country'];

interface Transfer {
  type: string;
  status: string;
  totalUnits: string | number;
  receipts: { items: { units: string | number }[] }[] | null;
}

const RECEIPTS = 'receipts { items { units(formatter: "none") } }';

/** True of a transfer that is still partly on its way, or was closed short, even with nothing received. */
const ARRIVED_IN_PART: ExportColumn = {
  heading: 'arrivedInPart',
  selection: `type(formatter: "none") status(formatter: "none") totalUnits(formatter: "none") ${RECEIPTS}`,
  read(row) {
    const { type, status, totalUnits, receipts } = at(row, 'document') as Transfer;
    if (type !== 'TRANSFER') return null;
    const arrived = decimal.sum(
      (receipts ?? []).flatMap(({ items }) => items.map(({ units }) => decimal.parse(units))),
    );
    if (status === 'SHIPMENT_SHIPPED') return !decimal.isZero(arrived);
    return status === 'SHIPMENT_DELIVERED' && !decimal.isZero(decimal.subtract(decimal.parse(totalUnits), arrived));
  },
};

const ARRIVED_IN_STAGES: ExportColumn = {
  heading: 'arrivedInStages',
  selection: RECEIPTS,
  read: (row) => ((at(row, 'document') as Transfer).receipts?.length ?? 0) > 1 || null,
};

const address = (heading: string): ExportColumn => ({
  heading,
  selection: `${heading} { ${ADDRESS_PARTS.map((part) => `${part}(formatter: "none")`).join(' ')} }`,
  read(row) {
    const parts = at(at(row, 'document'), heading);
    return parts ? JSON.stringify(parts) : null;
  },
});

/** What an import of shipments by line needs, and the raw export does not have. */
export const shipmentColumns = (shape: ListShape): ExportColumn[] => [
  ...PLAIN.split(' ').flatMap((name) => shape.columnAt(name) ?? []),
  address('shipFrom'),
  address('shipTo'),
  ARRIVED_IN_PART,
  ARRIVED_IN_STAGES,
];

/** The same for orders. */
export const orderColumns = (shape: ListShape): ExportColumn[] => [
  ...[shape.columnAt('adjustments') ?? []].flat(),
  address('shipTo'),
];
