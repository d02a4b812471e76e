import { withCurrency } from '@tallyhouse/lines';
import type { DocumentType } from '@tallyhouse/write-path';
import { announceCanceledReceipt } from '../delegated/canceled-receipt';
import { announceMovement } from '../order/order-movement';
import { Shipment } from './shipment.entity';
import { shipmentEvent } from './shipment.event';
import { shipmentLedgerEffect } from './shipment.ledger-effect';
import { pricedAtCost } from './shipment.kinds';

export const shipments: DocumentType<Shipment> = {
  kind: 'shipment',
  typename: 'Shipment',
  entity: Shipment,
  derived: ['products', 'totalUnits', 'placedAt', 'receipts'],
  pricesAreCosts: pricedAtCost,
  event: shipmentEvent,
  announce: (shipment) => [...announceCanceledReceipt(shipment), ...announceMovement(shipment)],
  ledgerEffect: shipmentLedgerEffect,
  settle(held, { at, outstanding }) {
    const shipment = withCurrency(held);
    if (shipment.type !== 'TRANSFER') return shipment;
    const receipts = shipment.receipts.map((receipt) => ({ ...receipt, date: receipt.date ?? at }));
    return { ...shipment, receipts, ...(outstanding && { status: 'SHIPMENT_SHIPPED', receivedAt: null }) };
  },
};
