import { type ShipmentRequest, shipmentRequestsTopic } from '@tallyhouse/contracts';
import type { Outcome } from '@tallyhouse/write-path';

/** The part of an outcome that has shipments, and through them the ledger, accept a step first. */
export function delegating(request: ShipmentRequest): Pick<Outcome, 'delegate'> {
  return { delegate: { topic: shipmentRequestsTopic, request } };
}
