import { ordersTopic } from '@tallyhouse/contracts';
import { eventLine } from '@tallyhouse/lines';
import { eventOn, publicId } from '@tallyhouse/write-path';
import type { Order } from './order.entity';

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
  subtotal: order.subtotal,
  lines: order.lines.map((line) => ({ id: line.id, ...eventLine(line, directory) })),
}));
