import { type Message, canceledReceiptsTopic } from '@tallyhouse/contracts';
import type { Shipment } from '../shipment/shipment.entity';

/** Tells a customer return that one of its receipts no longer counts. */
export function announceCanceledReceipt({ id, returnId, status, updatedBy }: Shipment): Message[] {
  if (returnId === null || status !== 'SHIPMENT_CANCELLED') return [];
  return [{ topic: canceledReceiptsTopic, key: returnId, data: { returnId, shipment: id, user: updatedBy } }];
}
