import { type LedgerEffect, NO_LEDGER_EFFECT, postedEffect, signedUnits } from '@tallyhouse/write-path';
import type { Shipment } from './shipment.entity';

export function shipmentLedgerEffect({ type, status, consolidationStatus, lines }: Shipment): LedgerEffect {
  const isSummary = consolidationStatus === '##consolidationStatusConsolidation';
  if (isSummary || status === 'SHIPMENT_INPUT' || status === 'SHIPMENT_CANCELLED') return NO_LEDGER_EFFECT;
  if (status === 'SHIPMENT_UNPACKED') return postedEffect([]);
  return postedEffect(signedUnits(lines, type === 'PURCHASE_SHIPMENT' || type === 'SALES_RETURN' ? '1' : '-1'));
}
