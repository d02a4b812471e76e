import { WEIGHT_UNITS } from '@tallyhouse/domain';
import { z } from 'zod';
import { addressSchema } from '../directory';
import { eventField, lineShape, recordsTopic } from './event-fields';
import { chargeSchema, currencyShape } from './money';

const parcel = z.object({
  description: eventField.text('What it is.').nullable(),
  trackingCode: eventField.text("The carrier's code for it.").nullable(),
  length: eventField.decimal('In `dimensionUnit`.').nullable(),
  width: eventField.decimal('In `dimensionUnit`.').nullable(),
  height: eventField.decimal('In `dimensionUnit`.').nullable(),
  dimensionUnit: eventField.text('The unit of its sides.'),
  weight: eventField.decimal('In `weightUnit`.').nullable(),
  weightUnit: z.enum(WEIGHT_UNITS).describe('The unit of its weight.'),
});

const receipt = z.object({
  date: eventField.moment('When the goods arrived.').nullable(),
  items: eventField.list(
    'What arrived.',
    z.object({ sku: eventField.text('The product.'), units: eventField.decimal('How many.') }),
  ),
});

export const shipmentsTopic = recordsTopic('shipments', 'Sale, purchase, transfer and return shipments.', {
  type: z
    .enum(['SALES_SHIPMENT', 'PURCHASE_SHIPMENT', 'TRANSFER', 'SALES_RETURN', 'PURCHASE_RETURN'])
    .describe('What kind of shipment it is.'),
  status: z
    .enum([
      'SHIPMENT_INPUT',
      'SHIPMENT_PACKED',
      'SHIPMENT_UNPACKED',
      'SHIPMENT_SHIPPED',
      'SHIPMENT_DELIVERED',
      'SHIPMENT_CANCELLED',
    ])
    .describe('How far it has got.'),
  orderId: eventField.text('The order that it fills.').nullable(),
  returnId: eventField.text('The customer return that it is a receipt of.').nullable(),
  allocationId: eventField.text('The allocation whose goods it sends back.').nullable(),
  saleShipmentId: eventField.text('The sale that it reverses.').nullable(),
  consolidatedIntoId: eventField.text('The shipment that it was consolidated into.').nullable(),
  partyId: eventField.text('The customer or supplier.').nullable(),
  originId: eventField.text('The facility that goods leave.').nullable(),
  destinationId: eventField.text('The facility that goods arrive at.').nullable(),
  shipFrom: addressSchema.describe("The sender's address.").nullable(),
  shipTo: addressSchema.describe("The receiver's address.").nullable(),
  carrierId: eventField.text('The party that carries it.').nullable(),
  trackingCode: eventField.text("The carrier's code for it.").nullable(),
  publicNotes: eventField.text('Notes that the other party may see.').nullable(),
  privateNotes: eventField.text('Notes for staff.').nullable(),
  shipDateEstimated: eventField.moment('When it should leave.').nullable(),
  receiveDateEstimated: eventField.moment('When it should arrive.').nullable(),
  packDate: eventField.moment('When it was packed.').nullable(),
  shipDate: eventField.moment('When it left.').nullable(),
  receiveDate: eventField.moment('When all of it had arrived.').nullable(),
  packages: eventField.list('Its parcels.', parcel),
  ...currencyShape,
  adjustments: eventField.list('Freight, duty and discounts.', chargeSchema),
  miscellaneousCharges: eventField.list('Further charges.', chargeSchema),
  receipts: eventField.list("A transfer's arrivals.", receipt),
  lines: eventField.list(
    "What is moved, as entered. The ledger's entries have the lots and bins that it picked.",
    z.object(lineShape),
  ),
});

export const quickTransfersTopic = recordsTopic(
  'quick-transfers',
  'Moves between facilities that are made in one step.',
  {
    status: z.enum(['QUICK_TRANSFER_POSTED', 'QUICK_TRANSFER_CANCELLED']).describe('Whether it stands.'),
    originId: eventField.text('The facility that goods left.'),
    destinationId: eventField.text('The facility that goods arrived at.'),
    note: eventField.text('Why they were moved.').nullable(),
    date: eventField.moment('When they were moved.'),
    lines: eventField.list('What was moved.', z.object(lineShape)),
  },
);
