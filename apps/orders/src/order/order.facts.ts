import { ordersTopic } from '@tallyhouse/contracts';
import { factsOn, lineFacts, publicId } from '@tallyhouse/documents';
import type { Order } from './order.entity';

export const orderFacts = factsOn(ordersTopic, (order: Order, directory) => ({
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
  lines: order.lines.map((line) => ({ id: line.id, ...lineFacts(line, directory) })),
}));
