import { type Field, type Fields, field } from '@tallyhouse/collections';
import { type Decimal, unitsPerCase } from '@tallyhouse/domain';
import { type DocumentLine, type LineItem, lineAmount, lineUnits } from '@tallyhouse/lines';

/** The fields that say which stock a row means. */
export function itemFields<Row extends Omit<LineItem, 'sublocation'>>(): Fields<Row> {
  return {
    product: field.relation('Product', 'Product', 'The product.', { get: (row) => row.product }),
    packing: field.packing('Packing', 'The case that it is packed in. Null for open stock.', {
      get: (row) => row.packing || null,
    }),
    unitsPerCase: field.quantity('Units per case', 'The units in one case. Null for open stock.', {
      get: (row): Decimal | null => (row.packing ? unitsPerCase(row.packing) : null),
    }),
    lotId: field.lot('Lot ID', 'The lot or serial number. Its display form starts with Lot, Mfg or Exp.', {
      get: (row) => (row.lot ? row : null),
    }),
    lotIdUnprefixed: field.text('Lot ID unprefixed', 'The lot or serial number as it was first typed.', {
      get: (row) => row.lot || null,
    }),
    expiryDate: field.date('Expiry date', 'When the lot expires.', { get: (row) => row.expiresOn }),
    manufactureDate: field.date('Manufacture date', 'When the lot was made.', { get: (row) => row.madeOn }),
    shortCode: field.text('Short code', 'The code that scans as this product, packing and lot, if one has been made.', {
      get: (row, { directory }) => directory.shortCodeFor(row.product, row.packing, row.lot),
    }),
  };
}

/** The fields that say how much of which stock a row means. */
export function quantityFields<Row extends Omit<DocumentLine, 'unitPrice' | 'sublocation'>>(): Fields<Row> {
  return {
    ...itemFields<Row>(),
    quantity: field.quantity('Quantity', 'Units, or cases where there is a packing.', { get: (row) => row.quantity }),
    units: field.quantity('Units', 'The quantity in units.', { get: lineUnits }),
  };
}

export const sublocationField: Field<LineItem> = field.relation(
  'Facility',
  'Sublocation',
  'The bin that the line names.',
  { get: (row) => row.sublocation },
);

/** The fields of a document's line. `priceIsCost` tells on which lines a price is what the company paid. */
export function lineFields<Row extends DocumentLine>(priceIsCost: (row: Row) => boolean = () => false): Fields<Row> {
  const price =
    (name: string, read: (row: Row) => Decimal | null): field.Getter<Row, Decimal> =>
    (row, context) => {
      if (priceIsCost(row)) context.requireCosts(`The ${name} of a purchase`);
      return read(row);
    };
  return {
    ...quantityFields<Row>(),
    unitPrice: field.unitMoney('Unit price', 'The price of one unit, or of one case.', {
      get: price('unitPrice', (row) => row.unitPrice),
    }),
    subtotal: field.money('Subtotal', 'Quantity times price.', { get: price('subtotal', lineAmount) }),
    sublocation: sublocationField,
  };
}
