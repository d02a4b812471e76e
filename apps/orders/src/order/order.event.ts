import { ordersTopic } from '@tallyhouse/contracts';
import { eventCharge, eventLine } from '@tallyhouse/lines';
import { eventOn, publicId } from '@tallyhouse/write-path';
import type { Order } from './order.entity';
import { totalOf } from './pricing.rules';

export const orderEvent = eventOn(ordersTopic, (order: Order, directory) => ({
  type: order.type,
  status: order.status,
  partyId: publicId(order.party),
  originId: publicId(order.origin),
  destinationId: publicId(order.destination),
  allowBackorder: order.allowBackorder,
  reference: order.reference,
  publicNotes: order.publicNotes,
  privateNotes: order.privateNotes,
  orderDate: order.orderDate,
  dueDate: order.dueDate,
  commitDate: order.commitDate,
  closeDate: order.closeDate,
  terms: order.terms,
  shipTo: order.shipTo,
  currency: order.currency,
  exchangeRate: order.exchangeRate,
  subtotal: order.subtotal,
  adjustments: order.adjustments.map((charge) => eventCharge(charge, order, directory)),
  total: totalOf(order),
  lines: order.lines.map((line) => ({
    id: line.id,
    ...eventLine(line, directory),
    supplierSku: line.supplierSku ?? null,
  })),
}));
