import { type Field, type RowFields, field, objectType } from '@tallyhouse/collections';
import { type Measure, measure } from '@tallyhouse/directory';
import { lineFields } from '@tallyhouse/document-fields';
import { type Decimal, decimal } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { lineAmount, lineUnits } from '@tallyhouse/lines';
import { lineTotal } from './pricing.rules';
import { type Charge, SHARES, type Shipment, type ShipmentLine, type ShipmentType } from './shipment.entity';
import { KINDS, pricedAtCost } from './shipment.kinds';

type Typed = { type: ShipmentType };
type Item = ShipmentLine & Typed & { index: number };
/** One line's part of a figure. Null where the figure does not apply. */
type Figure = (line: ShipmentLine, shipment: Typed, context: Context) => Decimal | null;

function guardPrices(shipment: Typed, context: Context): void {
  if (pricedAtCost(shipment)) context.requireCosts('An amount on a purchase or supplier return');
}

function priced(read: (line: ShipmentLine) => Decimal | null | undefined): Figure {
  return (line, shipment, context) => {
    guardPrices(shipment, context);
    return read(line) ?? '0';
  };
}

function measured(kind: Measure): Figure {
  return (line, _, { directory, caller }) =>
    measure(kind, directory.products.get(line.product), lineUnits(line), caller.company.weightUnit);
}

const adjustments = priced((line) => line.allocatedAdjustments);
const miscellaneous = priced((line) => line.allocatedMiscellaneous);
const landedCost: Figure = (line, { type }) => (type === 'PURCHASE_SHIPMENT' ? lineTotal(line) : null);
const income: Figure = (line, { type }) => (KINDS[type].party === 'CUSTOMER' ? lineTotal(line) : null);

const ofItem =
  (figure: Figure): field.Getter<Item, Decimal> =>
  (item, context) =>
    figure(item, item, context);

function summed(figure: Figure): field.Getter<Shipment, Decimal> {
  return (shipment, context) => {
    const parts = shipment.lines.flatMap((line) => figure(line, shipment, context) ?? []);
    return parts.length ? decimal.sum(parts) : null;
  };
}

const itemType = objectType<Item>('ShipmentItem', 'One line of a shipment.', {
  index: field.plain('Int', 'Index', 'Its place in the shipment, from 0.'),
  ...lineFields<Item>(pricedAtCost),
  allocatedAdjustments: field.money('Allocated adjustments', 'Its share of the adjustments.', {
    get: ofItem(adjustments),
  }),
  allocatedMiscellaneous: field.money('Allocated miscellaneous', 'Its share of the miscellaneous charges.', {
    get: ofItem(miscellaneous),
  }),
  landedCost: field.money('Landed cost', 'On a purchase, its subtotal and both shares.', {
    get: ofItem(landedCost),
    cost: true,
  }),
  incomeAfterAdjustments: field.money(
    'Income after adjustments',
    'On a sale or customer return, its subtotal and both shares.',
    { get: ofItem(income) },
  ),
  weight: field.money('Weight', "Its weight, in the company's unit.", { get: ofItem(measured('weight')) }),
  cbm: field.quantity('CBM', 'Its volume, in cubic metres.', { get: ofItem(measured('cbm')) }),
});

const chargeType = objectType<Charge>('ShipmentCharge', "An amount that is shared over a shipment's lines.", {
  description: field.text('Description', 'What it is for.'),
  amount: field.money('Amount', 'Negative for a discount.'),
  allocateBy: field.option('Allocate by', 'What it is shared by.', SHARES),
});

function charges(name: 'adjustments' | 'miscellaneousCharges', label: string, about: string): Field<Shipment> {
  return field.list(chargeType, label, about, {
    get: (row: Shipment, context) => {
      guardPrices(row, context);
      return row[name];
    },
  });
}

const ON_PURCHASES = 'On a purchase or supplier return it needs the permission to see costs.';

/** A shipment's lines, and all that is summed from them. */
export const amountFields: RowFields<Shipment> = {
  itemList: field.connection(itemType, 'Items', 'Its lines.', ({ lines, type }: Shipment) =>
    lines.map((line, index) => ({ ...line, type, index })),
  ),
  adjustments: charges('adjustments', 'Adjustments', `Freight, duty, fees and discounts. ${ON_PURCHASES}`),
  miscellaneousCharges: charges('miscellaneousCharges', 'Miscellaneous charges', `Its other charges. ${ON_PURCHASES}`),
  subtotal: field.money('Subtotal', `Quantity times price, over the lines that have a price. ${ON_PURCHASES}`, {
    get: summed(priced(lineAmount)),
  }),
  totalAllocatedAdjustments: field.money(
    'Total allocated adjustments',
    `The lines' shares of the adjustments. ${ON_PURCHASES}`,
    { get: summed(adjustments) },
  ),
  totalAllocatedMiscellaneous: field.money(
    'Total allocated miscellaneous',
    `The lines' shares of the miscellaneous charges. ${ON_PURCHASES}`,
    { get: summed(miscellaneous) },
  ),
  totalLandedCost: field.money(
    'Total landed cost',
    "A purchase's subtotal with its adjustments and miscellaneous charges. Null on other types.",
    { get: summed(landedCost), cost: true },
  ),
  totalIncomeAfterAdjustments: field.money(
    'Total income after adjustments',
    "A sale's subtotal with its adjustments and miscellaneous charges; on a customer return, what is given back. Null on other types.",
    { get: summed(income) },
  ),
  totalStandardAccountingCost: field.money(
    'Total standard accounting cost',
    "Its units at their products' present standard cost.",
    { get: summed(measured('standardCost')), cost: true },
  ),
  weightSubtotal: field.money('Weight subtotal', "The weight of its goods, in the company's unit.", {
    get: summed(measured('weight')),
  }),
  nativeWeightSubtotal: field.money('Native weight subtotal', 'The same as `weightSubtotal`.', {
    get: summed(measured('weight')),
  }),
  neqSubtotal: field.money('NEQ subtotal', "Its net explosive quantity, in the company's unit.", {
    get: summed(measured('neq')),
  }),
  nativeNeqSubtotal: field.money('Native NEQ subtotal', 'The same as `neqSubtotal`.', { get: summed(measured('neq')) }),
  cbmSubtotal: field.quantity('CBM subtotal', 'The volume of its goods, in cubic metres.', {
    get: summed(measured('cbm')),
  }),
};
