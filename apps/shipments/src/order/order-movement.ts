import { type Message, orderMovementsTopic } from '@tallyhouse/contracts';
import type { Shipment } from '../shipment/shipment.entity';
import { fillsOrder } from '../shipment/shipment.kinds';

/** Tells an order that goods have left or arrived for it, or that this was canceled. */
export function announceMovement(shipment: Shipment): Message[] {
  const { orderId: order, status, updatedBy: user } = shipment;
  const moved = ['SHIPMENT_SHIPPED', 'SHIPMENT_DELIVERED', 'SHIPMENT_CANCELLED'].includes(status);
  return order !== null && moved && fillsOrder(shipment)
    ? [{ topic: orderMovementsTopic, key: order, data: { order, user } }]
    : [];
}
