import { type Message, orderMovementsTopic } from '@tallyhouse/contracts';
import type { Shipment } from '../shipment/shipment.entity';
import { fillsOrder } from '../shipment/shipment.kinds';

/** Tells an order that goods have left or arrived for it. */
export function announceMovement(shipment: Shipment): Message[] {
  const { orderId: order, status, updatedBy: user } = shipment;
  const moved = status === 'SHIPMENT_SHIPPED' || status === 'SHIPMENT_DELIVERED';
  return order !== null && moved && fillsOrder(shipment)
    ? [{ topic: orderMovementsTopic, key: order, data: { order, user } }]
    : [];
}
