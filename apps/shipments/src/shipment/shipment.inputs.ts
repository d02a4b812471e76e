import { WEIGHT_UNITS } from '@tallyhouse/domain';
import { type Infer, LIMITS, currencyInput, input, packingInput, postingDateInput, rateInput } from '@tallyhouse/graph';
import { chargesInput, linesInput } from '@tallyhouse/lines';
import { shipmentDetails } from './shipment.details';
import { TYPES } from './shipment.entity';

const MAX_PACKAGES = 1000;

export const chosenId = input.name('An id of your own. By default the next number.', 60).optional();
const id = input.reference("The shipment's URL or id.");
const { trackingCode } = shipmentDetails.inputs;

const charges = {
  adjustments: chargesInput('Freight, duty, fees and discounts. They replace the old ones.'),
  miscellaneousCharges: chargesInput(
    'Other charges, shared in the same way and totaled apart. They replace the old ones.',
  ),
};

const money = {
  currency: currencyInput
    .about("The currency of its prices. By default that of its sale, order or party, else the company's.")
    .optional(),
  exchangeRate: rateInput
    .about("Its own rate. By default the table's on the day that it is shipped or received.")
    .optional(),
};

const packageInput = input.object('PackageInput', 'One box or pallet.', {
  description: input.text('What it is.', 200).optional(),
  trackingCode,
  length: input.decimal('Its length.', 'positive').optional(),
  width: input.decimal('Its width.', 'positive').optional(),
  height: input.decimal('Its height.', 'positive').optional(),
  dimensionUnit: input.oneOf('The unit of its dimensions; by default cm.', ['mm', 'cm', 'm', 'in', 'ft']).optional(),
  weight: input.decimal('Its gross weight.', 'positive').optional(),
  weightUnit: input.oneOf("The unit of its weight; by default the company's.", WEIGHT_UNITS).optional(),
});

const carriage = {
  carrier: input.reference('A party with the CARRIER role.').optional(),
  trackingCode,
  packages: packageInput.list('Its boxes or pallets. They replace the old ones.', { max: MAX_PACKAGES }).optional(),
};

/** What can change at any time, because no stock or cost depends on it. */
const details = {
  ...carriage,
  ...shipmentDetails.inputs,
  shipDateEstimated: input.date('When it should leave.').optional(),
  receiveDateEstimated: input.date('When it should arrive.').optional(),
};

const route = {
  party: input.reference('The customer or supplier. A transfer has none.').optional(),
  origin: input.reference('The facility that a sale, supplier return or transfer leaves.').optional(),
  destination: input.reference('The facility where a purchase, customer return or transfer arrives.').optional(),
};

export const createInput = input.mutation('ShipmentCreateInput', 'A new shipment.', {
  type: input.choice('ShipmentType', 'Which way goods move, and why.', TYPES),
  shipmentId: chosenId.about(
    "An id of your own. By default the next number, or the order's id and a suffix, like 891-2.",
  ),
  order: input
    .reference(
      'A committed order. It gives the party, the facilities and any missing prices. A return may name the order, also a completed one, that its goods were sold or bought on.',
    )
    .optional(),
  ...route,
  saleShipment: input
    .reference('The sale that a SALES_RETURN reverses. It gives the customer and any missing prices.')
    .optional(),
  lines: linesInput,
  ...money,
  ...charges,
  ...details,
  advanceTo: input
    .choice('ShipmentStep', 'A status to post a new shipment to at once. Without one it is a draft.', {
      SHIPMENT_PACKED: 'Packed: for a sale or supplier return.',
      SHIPMENT_SHIPPED: 'Shipped: for a sale, supplier return or transfer.',
      SHIPMENT_DELIVERED: 'Received: for a purchase, customer return or transfer.',
    })
    .optional(),
  date: postingDateInput,
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation(
  'ShipmentUpdateInput',
  'Changes to a shipment. What is left out stays. The party, facilities, lines, currency, rate and charges change only in a draft.',
  { id, ...route, lines: linesInput.about('They replace the old ones.').optional(), ...money, ...charges, ...details },
);
export type UpdateInput = Infer<typeof updateInput>;
export type RouteInput = Pick<UpdateInput, keyof typeof route>;
export type DetailsInput = Pick<UpdateInput, keyof typeof details>;

export const shipInput = input.mutation('ShipmentShipInput', 'Sends a shipment off.', {
  id,
  date: postingDateInput,
  exchangeRate: money.exchangeRate,
  ...carriage,
});
export type ShipInput = Infer<typeof shipInput>;

export const movePackedInput = input.mutation('ShipmentMovePackedInput', 'Moves all that a shipment has packed.', {
  id,
  sublocation: input.reference('Where to: a sublocation of the location where it was packed, or that location itself.'),
  date: postingDateInput,
});
export type MovePackedInput = Infer<typeof movePackedInput>;

const priceInput = input.object(
  'PriceInput',
  "A new price for a product's lines. Its free lines stay free, unless it has no others.",
  {
    product: input.reference("The product's SKU, URL or barcode."),
    packing: packingInput.about(
      'Needed only where the product is on the shipment in several packings. Empty means open stock.',
    ),
    line: input
      .integer(
        'Gives the price to this line alone, free or not. It is the `index` of the line, from 0.',
        0,
        2 * LIMITS.documentLines,
      )
      .optional(),
    unitPrice: input.decimal('The price of one unit, or of one case.', 'notNegative'),
  },
);

export const costsInput = input.mutation(
  'ShipmentCostsInput',
  'A late price, rate or freight bill. What is left out stays.',
  {
    id,
    prices: priceInput.list('The prices that change.', { max: LIMITS.documentLines }).optional(),
    exchangeRate: rateInput.about('Corrects the rate of a shipment in another currency.').optional(),
    ...charges,
    date: input
      .date(
        "The day to book the change on, as for a bill whose goods came in a locked period. Nothing before it changes. By default, the goods' own day.",
      )
      .optional(),
  },
);
export type CostsInput = Infer<typeof costsInput>;
