import { decimal, unitsOf } from '@tallyhouse/domain';
import { useCallback, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useFormState } from '../form/form-context';
import { valueAt } from '../table/column';
import { type LineColumn, type Quantity, newLine, textOf } from './line';
import { type Bin, type Scanned, type ScannedProduct, lookUp, readScan } from './look-up';
import type { LineEdits } from './use-lines';

export interface ScanRules {
  /** What a new line starts with, such as its price. */
  defaults?: (product: ScannedProduct) => Record<string, unknown>;
  /** Refuses a scan of a product that is not on the lines yet. */
  closed?: boolean;
  /** Goods are coming in: a scan of what is tracked by lot or serial number then asks for one. */
  inbound?: boolean;
  /** The form's field that holds the location whose bins are offered. */
  locationField?: string;
  /** Sees each code first, with what it is, and says whether it has dealt with it. */
  intercept?: (code: string, found: Scanned | null) => Promise<boolean>;
}

interface Setting extends ScanRules {
  edits: LineEdits;
  quantity: Quantity;
  columns: LineColumn[];
}

export interface Scanning {
  /** Takes scans one at a time, in order. */
  enqueue: (code: string, times: string) => void;
  /** Takes what was entered as a line's lot. If it is a known code, the lot is put back and the code is scanned. */
  enterLot: (key: string, text: string, before: string) => void;
  /** The line that the last scan went to. Each scan gives a new object. */
  latest: { key: string; asksLot: boolean } | null;
  /** Where the scans that follow go. */
  bin: Bin | null;
  chooseBin: (bin: Bin | null) => void;
  /** A miss stays on show, because whoever is scanning may not be looking. */
  missed: string[];
  dismiss: () => void;
}

const isTyping = (): boolean => !!document.querySelector<HTMLInputElement>('[data-scan-box]:focus')?.value;

export function useScanning(setting: Setting): Scanning {
  const { edits, quantity, columns, locationField, defaults, closed, inbound, intercept } = setting;
  const { form, pending } = useFormState();
  const [latest, setLatest] = useState<Scanning['latest']>(null);
  const [missed, setMissed] = useState<string[]>([]);
  const [bin, setBin] = useState<Bin | null>(null);
  // Scans that are already queued must see what those before them did.
  const now = useRef({ bin, queued: 0, lacksLot: '' }).current;
  const hasColumn = (name: string): boolean => columns.some((each) => each.name === name);
  const find = (code: string): Promise<Scanned | null> =>
    lookUp(code, inbound && locationField ? textOf(valueAt(form.getValues(), locationField)) : '');

  function chooseBin(chosen: Bin | null): void {
    now.bin = chosen;
    setBin(chosen);
    edits.startAfresh();
  }

  function take({ product, packing, lotId, bin: scannedBin, tracking }: Scanned, times: string): void {
    if (!product && hasColumn('sublocation')) return chooseBin(scannedBin);
    if (!product) throw new Error(`${scannedBin?.name} is a bin, and these lines name none.`);
    if (closed && !edits.has(product.productId ?? '')) throw new Error(`${product.productId} is not on this document.`);
    const said = Object.entries({ packing, lotId, sublocation: now.bin?.facilityUrl });
    const item = Object.fromEntries(
      said.filter((entry): entry is [string, string] => !!entry[1] && hasColumn(entry[0])),
    );
    // Where lines have no packing, a case's code counts as its units.
    const count = packing && !item['packing'] ? unitsOf(decimal.parse(times), packing) : times;
    const fresh = newLine(product, { ...(!item['packing'] && defaults?.(product)), [quantity.name]: count });
    const tracked = inbound ? tracking : 'NONE';
    const { line, whichLot } = edits.add({ fresh, item, serial: tracked === 'SERIAL' });
    const lacksLot = (tracked !== 'NONE' || whichLot) && !line['lotId'];
    // Moving the cursor under a scanner that is ahead would cut its next code in two. That code may be the lot.
    const ahead = now.queued > 1 || isTyping();
    if (lacksLot && ahead) now.lacksLot = line._key;
    flushSync(() => setLatest({ key: line._key, asksLot: lacksLot && !ahead }));
  }

  function inTurn(work: (lacksLot: string) => Promise<void>): void {
    now.queued++;
    pending.current = pending.current
      .then(() => {
        const { lacksLot } = now;
        now.lacksLot = '';
        return work(lacksLot);
      })
      .catch((error: Error) => {
        navigator.vibrate?.(200);
        setMissed((earlier) => [...new Set([...earlier, error.message])].slice(-5));
      })
      .finally(() => now.queued--);
  }

  const enqueue = (code: string, times: string): void =>
    inTurn(async (lacksLot) => {
      const found = await find(code);
      if (await intercept?.(code, found)) setMissed([]);
      else if (found) take(found, times);
      else if (lacksLot && times === '1') edits.change(lacksLot, { lotId: code });
      else throw new Error(`Nothing has the code "${code}".`);
    });

  const judgeLot: Scanning['enterLot'] = (key, text, before) =>
    inTurn(async () => {
      const { code, times } = readScan(text);
      const putBack = (): void => flushSync(() => edits.change(key, { lotId: before }));
      const found = await find(code).catch((error: Error) => {
        putBack();
        throw error;
      });
      if (!found) return;
      putBack();
      take(found, times);
    });

  // Rows are memoised, so they get a function that keeps its identity.
  const live = useRef(judgeLot);
  live.current = judgeLot;
  const enterLot = useCallback<Scanning['enterLot']>((...entered) => live.current(...entered), []);

  return { enqueue, enterLot, latest, bin, chooseBin, missed, dismiss: () => setMissed([]) };
}
