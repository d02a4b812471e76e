import { WEIGHT_UNITS } from '@tallyhouse/domain';
import { z } from 'zod';
import { addressSchema } from '../directory';
import { fact, lineShape, recordsTopic } from './fact-fields';

const charge = z.object({
  description: fact.text('What it is for.').nullable(),
  amount: fact.decimal('Negative for a discount.'),
  allocateBy: z.enum(['SUBTOTAL', 'QUANTITY', 'WEIGHT', 'VOLUME']).describe('How it is shared among the lines.'),
});

const parcel = z.object({
  description: fact.text('What it is.').nullable(),
  trackingCode: fact.text("The carrier's code for it.").nullable(),
  length: fact.decimal('In `dimensionUnit`.').nullable(),
  width: fact.decimal('In `dimensionUnit`.').nullable(),
  height: fact.decimal('In `dimensionUnit`.').nullable(),
  dimensionUnit: fact.text('The unit of its sides.'),
  weight: fact.decimal('In `weightUnit`.').nullable(),
  weightUnit: z.enum(WEIGHT_UNITS).describe('The unit of its weight.'),
});

const receipt = z.object({
  date: fact.moment('When the goods arrived.').nullable(),
  items: fact.list('What arrived.', z.object({ sku: fact.text('The product.'), units: fact.decimal('How many.') })),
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
  orderId: fact.text('The order that it fills.').nullable(),
  returnId: fact.text('The customer return that it is a receipt of.').nullable(),
  allocationId: fact.text('The allocation whose goods it sends back.').nullable(),
  saleShipmentId: fact.text('The sale that it reverses.').nullable(),
  consolidatedIntoId: fact.text('The shipment that it was consolidated into.').nullable(),
  partyId: fact.text('The customer or supplier.').nullable(),
  originId: fact.text('The facility that goods leave.').nullable(),
  destinationId: fact.text('The facility that goods arrive at.').nullable(),
  shipFrom: addressSchema.describe("The sender's address.").nullable(),
  shipTo: addressSchema.describe("The receiver's address.").nullable(),
  carrierId: fact.text('The party that carries it.').nullable(),
  trackingCode: fact.text("The carrier's code for it.").nullable(),
  publicNotes: fact.text('Notes that the other party may see.').nullable(),
  privateNotes: fact.text('Notes for staff.').nullable(),
  shipDateEstimated: fact.moment('When it should leave.').nullable(),
  receiveDateEstimated: fact.moment('When it should arrive.').nullable(),
  packDate: fact.moment('When it was packed.').nullable(),
  shipDate: fact.moment('When it left.').nullable(),
  receiveDate: fact.moment('When all of it had arrived.').nullable(),
  packages: fact.list('Its parcels.', parcel),
  adjustments: fact.list('Freight, duty and discounts.', charge),
  miscellaneousCharges: fact.list('Further charges.', charge),
  receipts: fact.list("A transfer's arrivals.", receipt),
  lines: fact.list(
    "What is moved, as entered. The ledger's entries have the lots and bins that it picked.",
    z.object(lineShape),
  ),
});

export const quickTransfersTopic = recordsTopic(
  'quick-transfers',
  'Moves between facilities that are made in one step.',
  {
    status: z.enum(['QUICK_TRANSFER_POSTED', 'QUICK_TRANSFER_CANCELLED']).describe('Whether it stands.'),
    originId: fact.text('The facility that goods left.'),
    destinationId: fact.text('The facility that goods arrived at.'),
    note: fact.text('Why they were moved.').nullable(),
    date: fact.moment('When they were moved.'),
    lines: fact.list('What was moved.', z.object(lineShape)),
  },
);
