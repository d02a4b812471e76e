import { type Field, type RowFields, field, objectType } from '@tallyhouse/collections';
import { type Measure, measure } from '@tallyhouse/directory';
import { CurrencyFields, chargeType, lineFields } from '@tallyhouse/document-fields';
import { type Decimal, Refusal, decimal } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { lineAmount, lineUnits } from '@tallyhouse/lines';
import { needsRates, postedOn, withRates } from './currency.rules';
import { type ChargeList, bookedAmount, lineTotal, withLines } from './pricing.rules';
import type { Shipment, ShipmentLine, ShipmentType } from './shipment.entity';
import { KINDS, pricedAtCost } from './shipment.kinds';

/** `lacksRate` marks a draft that cannot be valued in the company's currency yet. */
type Typed = { type: ShipmentType; lacksRate?: true };
type Item = ShipmentLine & Typed & { index: number };
/** One line's part of a figure. Null where the figure does not apply. */
type Figure = (line: ShipmentLine, shipment: Typed, context: Context) => Decimal | null;

const money = new CurrencyFields<Shipment>(
  (row) => postedOn(row) ?? new Date().toISOString(),
  "Posting fixes it. Until then, unless it has its own, it is the table's for today.",
);

const estimates = new WeakMap<Shipment, Shipment & Typed>();

/** A draft keeps only the rates that it was given, so it is shown as it would be posted now. */
function valued(row: Shipment, context: Context): Shipment & Typed {
  if (postedOn(row) || !needsRates(row)) return row;
  let estimate = estimates.get(row);
  try {
    estimate ??= withLines(withRates(row, new Date().toISOString(), context), row.lines, context.directory.products);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    estimate = { ...row, lacksRate: true };
  }
  estimates.set(row, estimate);
  return estimate;
}

function guardPrices(shipment: Typed, context: Context): void {
  if (pricedAtCost(shipment)) context.requireCosts('An amount on a purchase or supplier return');
}

function priced(read: (line: ShipmentLine) => Decimal | null | undefined): Figure {
  return (line, shipment, context) => {
    guardPrices(shipment, context);
    return read(line) ?? '0';
  };
}

/** As `priced`, for a figure in the company's currency. */
function booked(read: (line: ShipmentLine) => Decimal | null | undefined): Figure {
  const figure = priced(read);
  return (line, shipment, context) => {
    const amount = figure(line, shipment, context);
    return shipment.lacksRate ? null : amount;
  };
}

function measured(kind: Measure): Figure {
  return (line, _, { directory, caller }) =>
    measure(kind, directory.products.get(line.product), lineUnits(line), caller.company.weightUnit);
}

const adjustments = booked((line) => line.allocatedAdjustments);
const miscellaneous = booked((line) => line.allocatedMiscellaneous);
const landedCost: Figure = (line, { type, lacksRate }) =>
  type === 'PURCHASE_SHIPMENT' && !lacksRate ? lineTotal(line) : null;
const income: Figure = (line, { type, lacksRate }) =>
  KINDS[type].party === 'CUSTOMER' && !lacksRate ? lineTotal(line) : null;

const ofItem =
  (figure: Figure): field.Getter<Item, Decimal> =>
  (item, context) =>
    figure(item, item, context);

function summed(figure: Figure): field.Getter<Shipment, Decimal> {
  return (row, context) => {
    const shipment = valued(row, context);
    const parts = shipment.lines.flatMap((line) => figure(line, shipment, context) ?? []);
    return parts.length ? decimal.sum(parts) : null;
  };
}

const BOOKED = "It is in the company's currency.";

const itemType = objectType<Item>('ShipmentItem', 'One line of a shipment.', {
  index: field.plain('Int', 'Index', 'Its place in the shipment, from 0.'),
  ...lineFields<Item>(pricedAtCost),
  subtotalInCompanyCurrency: field.money('Subtotal in company currency', "Its subtotal in the company's currency.", {
    get: (item, context) => {
      guardPrices(item, context);
      return bookedAmount(item);
    },
  }),
  allocatedAdjustments: field.money('Allocated adjustments', `Its share of the adjustments. ${BOOKED}`, {
    get: ofItem(adjustments),
  }),
  allocatedMiscellaneous: field.money('Allocated miscellaneous', `Its share of the miscellaneous charges. ${BOOKED}`, {
    get: ofItem(miscellaneous),
  }),
  landedCost: field.money('Landed cost', `On a purchase, its subtotal and both shares. ${BOOKED}`, {
    get: ofItem(landedCost),
    cost: true,
  }),
  incomeAfterAdjustments: field.money(
    'Income after adjustments',
    `On a sale or customer return, its subtotal and both shares. ${BOOKED}`,
    { get: ofItem(income) },
  ),
  weight: field.money('Weight', "Its weight, in the company's unit.", { get: ofItem(measured('weight')) }),
  cbm: field.quantity('CBM', 'Its volume, in cubic metres.', { get: ofItem(measured('cbm')) }),
});

const shipmentCharge = chargeType('ShipmentCharge', "An amount that is shared over a shipment's lines.");

function charges(name: ChargeList, label: string, about: string): Field<Shipment> {
  return field.list(shipmentCharge, label, about, {
    get: (row: Shipment, context) => {
      guardPrices(row, context);
      return money.charges(row, row[name], context);
    },
  });
}

const ON_PURCHASES = 'On a purchase or supplier return it needs the permission to see costs.';

/** A shipment's lines, and all that is summed from them. */
export const amountFields: RowFields<Shipment> = {
  itemList: field.connection(itemType, 'Items', 'Its lines.', (row: Shipment, context) => {
    const { lines, type, lacksRate } = valued(row, context);
    return lines.map((line, index) => ({ ...line, type, index, ...(lacksRate && { lacksRate }) }));
  }),
  ...money.fields,
  adjustments: charges('adjustments', 'Adjustments', `Freight, duty, fees and discounts. ${ON_PURCHASES}`),
  miscellaneousCharges: charges('miscellaneousCharges', 'Miscellaneous charges', `Its other charges. ${ON_PURCHASES}`),
  subtotal: field.money(
    'Subtotal',
    `Quantity times price, over the lines that have a price, in its own currency. ${ON_PURCHASES}`,
    {
      get: summed(priced(lineAmount)),
    },
  ),
  subtotalInCompanyCurrency: field.money(
    'Subtotal in company currency',
    `\`subtotal\` in the company's currency. Null if there is no rate. ${ON_PURCHASES}`,
    { get: summed(booked(bookedAmount)) },
  ),
  totalAllocatedAdjustments: field.money(
    'Total allocated adjustments',
    `The lines' shares of the adjustments. ${BOOKED} ${ON_PURCHASES}`,
    { get: summed(adjustments) },
  ),
  totalAllocatedMiscellaneous: field.money(
    'Total allocated miscellaneous',
    `The lines' shares of the miscellaneous charges. ${BOOKED} ${ON_PURCHASES}`,
    { get: summed(miscellaneous) },
  ),
  totalLandedCost: field.money(
    'Total landed cost',
    "A purchase's subtotal with its adjustments and miscellaneous charges, in the company's currency. Null on other types.",
    { get: summed(landedCost), cost: true },
  ),
  totalIncomeAfterAdjustments: field.money(
    'Total income after adjustments',
    "A sale's subtotal with its adjustments and miscellaneous charges; on a customer return, what is given back. It is in the company's currency. Null on other types.",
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
