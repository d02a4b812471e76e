import { decimal } from '@tallyhouse/domain';
import { useMemo, useRef } from 'react';
import { useField, useFormState } from '../form/form-context';
import { valueAt } from '../table/column';
import { type Line, type Quantity, amountOf, newLine, progressOf, withFields } from './line';
import { type Added, LOT_AND_BIN, type Scan, addScan } from './scan';

/** Each works on the lines as they are by then, because scans finish after later renders and rows are memoised. */
export interface LineEdits {
  has: (sku: string) => boolean;
  change: (key: string, fields: Record<string, unknown>) => void;
  remove: (key: string) => void;
  /** Adds a line below, for another lot or bin of the same product. */
  split: (line: Line) => void;
  fillAll: () => void;
  add: (scan: Omit<Scan, 'working'>) => Added;
  /** The scans that follow do not continue the lots and bins that were typed so far. */
  startAfresh: () => void;
}

/** The lines at a path of the surrounding form. `quantity` must keep its identity between renders. */
export function useLines(name: string, quantity: Quantity): { lines: Line[]; error?: string; edits: LineEdits } {
  const { form } = useFormState();
  const field = useField<Line[]>(name);
  const live = useRef({ form, field }).current;
  Object.assign(live, { form, field });

  const edits = useMemo((): LineEdits => {
    const working = new Map<string, string>();
    const all = (): Line[] => (valueAt(live.form.getValues(), name) ?? []) as Line[];
    function set(lines: Line[]): void {
      live.field.set(lines);
      live.form.clearErrors();
    }
    function typeInto(line: Line, fields: Record<string, unknown>): Line {
      if (LOT_AND_BIN.some((each) => each in fields)) working.set(line.product, line._key);
      return withFields(line, { ...fields, _scanned: line._scanned?.filter((each) => !(each in fields)) }, quantity);
    }
    return {
      has: (sku) => all().some((line) => line.product === sku),
      change: (key, fields) => set(all().map((line) => (line._key === key ? typeInto(line, fields) : line))),
      remove: (key) => set(all().filter((line) => line._key !== key)),
      split(line) {
        const kept = { packing: line['packing'], unitPrice: line['unitPrice'], [quantity.name]: '' };
        const copy = newLine({ productId: line.product, title: line._title }, kept);
        working.set(copy.product, copy._key);
        set(all().flatMap((each) => (each._key === line._key ? [each, copy] : [each])));
      },
      fillAll() {
        const progress = progressOf(all(), quantity.name);
        set(
          all().map((line) => {
            const short = decimal.subtract(line._expected ?? '0', progress.get(line._key) ?? '0');
            const filled = { [quantity.name]: decimal.add(amountOf(line[quantity.name]), short) };
            return decimal.compare(short, '0') > 0 ? withFields(line, filled, quantity) : line;
          }),
        );
      },
      add(scan) {
        const added = addScan(all(), { ...scan, working: working.get(scan.fresh.product) }, quantity);
        working.set(added.line.product, added.line._key);
        live.field.set(added.lines);
        return added;
      },
      startAfresh: () => working.clear(),
    };
  }, [live, name, quantity]);

  return { lines: field.value ?? [], error: field.error, edits };
}
