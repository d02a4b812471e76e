import { decimal, unitsOf } from '@tallyhouse/domain';
import { useRef, useState } from 'react';
import { graphql } from '../../api/graphql';
import { useRead } from '../../api/use-read';
import { useFormState } from '../form/form-context';
import { type LineColumn, type Quantity, newLine } from './line';
import { type Bin, type ScannedProduct, lookUp } from './look-up';
import type { LineEdits } from './use-lines';

export interface ScanRules {
  /** What a new line starts with, such as its price. */
  defaults?: (product: ScannedProduct) => Record<string, unknown>;
  /** Refuses a scan of a product that is not on the lines yet. */
  closed?: boolean;
  /** Goods are coming in: where the location tracks lots or serial numbers, a scan then asks for one. */
  inbound?: boolean;
}

interface Setting extends ScanRules {
  edits: LineEdits;
  quantity: Quantity;
  columns: LineColumn[];
  location: string;
}

export interface Scanning {
  /** Takes scans one at a time, in order. */
  enqueue: (code: string, times: string) => void;
  /** The line that the last scan went to. Each scan gives a new object. */
  latest: { key: string; asksLot: boolean } | null;
  /** Where the scans that follow go. */
  bin: Bin | null;
  chooseBin: (bin: Bin | null) => void;
  /** A miss stays on show, because whoever is scanning may not be looking. */
  missed: string[];
  dismiss: () => void;
}

const TRACKING = graphql(`
  query Tracking($id: String!) {
    facility(facilityUrl: $id) {
      location {
        tracking
      }
    }
  }
`);

export function useScanning({ edits, quantity, columns, location, defaults, closed, inbound }: Setting): Scanning {
  const { pending } = useFormState();
  const [latest, setLatest] = useState<Scanning['latest']>(null);
  const [missed, setMissed] = useState<string[]>([]);
  const [bin, setBin] = useState<Bin | null>(null);
  // Scans that are already queued must see a bin that was scanned just before them.
  const binNow = useRef(bin);
  const { data } = useRead(TRACKING, inbound && location ? { id: location } : null);
  const tracking = data?.facility?.location?.tracking ?? 'NONE';
  const hasColumn = (name: string): boolean => columns.some((each) => each.name === name);

  function chooseBin(chosen: Bin | null): void {
    binNow.current = chosen;
    setBin(chosen);
    edits.startAfresh();
  }

  async function scan(code: string, times: string): Promise<void> {
    const { product, packing, lotId, bin: scannedBin } = await lookUp(code);
    if (!product && scannedBin && hasColumn('sublocation')) return chooseBin(scannedBin);
    if (!product) throw new Error(`Nothing has the code "${code}".`);
    if (closed && !edits.has(product.productId ?? '')) throw new Error(`${product.productId} is not on this document.`);
    const said = Object.entries({ packing, lotId, sublocation: binNow.current?.facilityUrl });
    const item = Object.fromEntries(
      said.filter((entry): entry is [string, string] => !!entry[1] && hasColumn(entry[0])),
    );
    // Where lines have no packing, a case's code counts as its units.
    const count = packing && !item['packing'] ? unitsOf(decimal.parse(times), packing) : times;
    const fresh = newLine(product, { ...(!item['packing'] && defaults?.(product)), [quantity.name]: count });
    const { line, whichLot } = edits.add({ fresh, item, serial: tracking === 'SERIAL' });
    setLatest({ key: line._key, asksLot: (tracking !== 'NONE' || whichLot) && !line['lotId'] });
  }

  function enqueue(code: string, times: string): void {
    pending.current = pending.current
      .then(() => scan(code, times))
      .catch((error: Error) => {
        navigator.vibrate?.(200);
        setMissed((earlier) => [...new Set([...earlier, error.message])].slice(-5));
      });
  }

  return { enqueue, latest, bin, chooseBin, missed, dismiss: () => setMissed([]) };
}
