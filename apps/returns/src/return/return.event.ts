import { returnsTopic } from '@tallyhouse/contracts';
import { distinct } from '@tallyhouse/domain';
import { eventLine, lineAmount, subtotalOf } from '@tallyhouse/lines';
import { eventOn, publicId } from '@tallyhouse/write-path';
import { receivedOf } from './return-line.rules';
import type { Return } from './return.entity';

export const returnEvent = eventOn(returnsTopic, ({ customer, lines, ...document }: Return, directory) => ({
  status: document.status,
  returnDate: document.returnDate,
  closeDate: document.closeDate,
  customerId: publicId(customer),
  customerName: customer === null ? null : directory.parties.at(customer).name,
  locationId: String(document.location),
  orderId: document.orderId,
  saleShipmentId: document.sale,
  shipmentIds: distinct(lines.flatMap(({ receipts }) => receipts.map(({ shipment }) => String(shipment)))),
  publicNotes: document.publicNotes,
  currency: document.currency,
  exchangeRate: document.exchangeRate,
  lines: lines.map((line) => ({
    id: line.id,
    ...eventLine(line, directory),
    amount: lineAmount(line),
    quantityReceived: receivedOf(line),
    reason: line.reason,
    disposition: line.disposition,
  })),
  subtotal: subtotalOf(lines),
  acceptedSubtotal: subtotalOf(lines.filter(({ disposition }) => disposition !== 'REJECTED')),
  receivedSubtotal: subtotalOf(lines.map((line) => ({ ...line, quantity: receivedOf(line) }))),
}));
