import type { EventItem, EventLine } from '@tallyhouse/contracts';
import type { Directory } from '@tallyhouse/directory';
import { publicId } from '@tallyhouse/write-path';
import { type DocumentLine, type LineItem, lineUnits } from './lines';

export function eventItem(item: LineItem, { products }: Directory): EventItem {
  return {
    sku: products.at(item.product).sku,
    packing: item.packing || null,
    lotId: item.lot || null,
    expiryDate: item.expiresOn ?? null,
    manufactureDate: item.madeOn ?? null,
    sublocationId: publicId(item.sublocation),
  };
}

export function eventLine(line: DocumentLine, directory: Directory): EventLine {
  return { ...eventItem(line, directory), quantity: line.quantity, units: lineUnits(line), unitPrice: line.unitPrice };
}
