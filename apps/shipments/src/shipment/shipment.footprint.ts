import { type Footprint, NO_FOOTPRINT, footprintOf, signedUnits } from '@tallyhouse/documents';
import type { Shipment } from './shipment.entity';

export function shipmentFootprint({ type, status, consolidationStatus, lines }: Shipment): Footprint {
  const isSummary = consolidationStatus === '##consolidationStatusConsolidation';
  if (isSummary || status === 'SHIPMENT_INPUT' || status === 'SHIPMENT_CANCELLED') return NO_FOOTPRINT;
  if (status === 'SHIPMENT_UNPACKED') return footprintOf([]);
  return footprintOf(signedUnits(lines, type === 'PURCHASE_SHIPMENT' || type === 'SALES_RETURN' ? '1' : '-1'));
}
