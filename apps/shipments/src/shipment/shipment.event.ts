import { shipmentsTopic } from '@tallyhouse/contracts';
import { eventCharge, eventLine } from '@tallyhouse/lines';
import { eventOn, publicId } from '@tallyhouse/write-path';
import { shipmentDetails } from './shipment.details';
import type { Shipment } from './shipment.entity';

export const shipmentEvent = eventOn(shipmentsTopic, (shipment: Shipment, directory) => ({
  type: shipment.type,
  status: shipment.status,
  orderId: shipment.orderId,
  returnId: shipment.returnId,
  allocationId: shipment.allocation,
  saleShipmentId: shipment.saleShipment,
  consolidatedIntoId: shipment.consolidatedInto,
  partyId: publicId(shipment.party),
  originId: publicId(shipment.origin),
  destinationId: publicId(shipment.destination),
  ...shipmentDetails.of(shipment),
  carrierId: publicId(shipment.carrier),
  shipDateEstimated: shipment.shipDateEstimated,
  receiveDateEstimated: shipment.receiveDateEstimated,
  packDate: shipment.packedAt,
  shipDate: shipment.shippedAt,
  receiveDate: shipment.receivedAt,
  packages: shipment.packages,
  currency: shipment.currency,
  exchangeRate: shipment.exchangeRate,
  adjustments: shipment.adjustments.map((charge) => eventCharge(charge, shipment, directory)),
  miscellaneousCharges: shipment.miscellaneousCharges.map((charge) => eventCharge(charge, shipment, directory)),
  receipts: shipment.receipts.map(({ date, items }) => ({
    date,
    items: items.map(({ product, units }) => ({ sku: directory.products.at(product).sku, units })),
  })),
  lines: shipment.lines.map((line) => eventLine(line, directory)),
}));
