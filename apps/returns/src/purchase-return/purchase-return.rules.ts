import { type Decimal, type Instant, Refusal, decimal, wrongStatus } from '@tallyhouse/domain';
import { LIMITS } from '@tallyhouse/graph';
import { productsOf } from '@tallyhouse/lines';
import type { Stamp, StoredDocument } from '@tallyhouse/write-path';
import type { Allocation } from '../allocation/allocation.entity';
import { type PurchaseReturn, type ReturningLine, STATUSES } from './purchase-return.entity';

export function open(base: StoredDocument, supplier: number, reference: string | null): PurchaseReturn {
  const status = 'PURCHASE_RETURN_CREATED';
  return { ...base, ...totalsOf([]), status, supplier, reference, approveDate: null, cancelDate: null, stamps: {} };
}

function totalsOf(lines: ReturningLine[]): Pick<PurchaseReturn, 'lines' | 'lineIds' | 'products' | 'totalUnits'> {
  return {
    lines,
    lineIds: lines.map(({ id }) => id),
    products: productsOf(lines),
    totalUnits: decimal.sum(lines.map(({ quantity }) => quantity)),
  };
}

export const isApproved = ({ status }: PurchaseReturn): boolean => status === 'PURCHASE_RETURN_APPROVED';

function refuse({ id, status }: PurchaseReturn, action: string): Refusal {
  return wrongStatus(`Supplier return ${id}`, STATUSES[status], action);
}

export function requireOpen(document: PurchaseReturn, action = 'changed'): void {
  if (document.status === 'PURCHASE_RETURN_CANCELLED') throw refuse(document, action);
}

/** The units that allocations hold of each return line. */
export function allocatedIn(allocations: readonly Allocation[]): Map<string, Decimal> {
  const held = new Map<string, Decimal>();
  for (const { lineItem, quantity } of allocations.flatMap(({ lines }) => lines))
    held.set(lineItem, decimal.add(held.get(lineItem) ?? '0', quantity));
  return held;
}

export function addLines(document: PurchaseReturn, lines: ReturningLine[]): PurchaseReturn {
  requireOpen(document);
  if (document.lines.length + lines.length > LIMITS.documentLines)
    throw new Refusal(
      'LIMIT_EXCEEDED',
      `A supplier return has a limit of ${LIMITS.documentLines} lines.`,
      'lineItemsReturning',
    );
  return { ...document, ...totalsOf([...document.lines, ...lines]) };
}

export function edit(
  document: PurchaseReturn,
  changes: Partial<Pick<PurchaseReturn, 'supplier' | 'reference'>>,
  quantities: { lineItemId: string; quantity: Decimal }[],
  allocations: readonly Allocation[],
): PurchaseReturn {
  requireOpen(document);
  if (isApproved(document) && (changes.supplier ?? document.supplier) !== document.supplier)
    throw refuse(document, 'given another supplier');
  const allocated = allocatedIn(allocations);
  const lines = new Map(document.lines.map((line) => [line.id, line]));
  for (const [i, { lineItemId, quantity }] of quantities.entries()) {
    const line = lines.get(lineItemId);
    if (!line)
      throw new Refusal(
        'NOT_FOUND',
        `Supplier return ${document.id} has no line "${lineItemId}".`,
        `quantities[${i}].lineItemId`,
      );
    const held = allocated.get(line.id) ?? '0';
    if (decimal.compare(quantity, held) < 0)
      throw new Refusal(
        'EXCEEDS_SOURCE',
        `Line ${line.id} has ${held} allocated. Deallocate some first.`,
        `quantities[${i}].quantity`,
      );
    lines.set(line.id, { ...line, quantity });
  }
  return { ...document, ...changes, ...totalsOf([...lines.values()]) };
}

export function approve(document: PurchaseReturn, at: Instant, stamp: Stamp): PurchaseReturn {
  if (document.status !== 'PURCHASE_RETURN_CREATED') throw refuse(document, 'approved');
  return { ...document, status: 'PURCHASE_RETURN_APPROVED', approveDate: at, stamps: { approve: stamp } };
}

export function cancel(document: PurchaseReturn, at: Instant, stamp: Stamp): PurchaseReturn {
  requireOpen(document, 'canceled');
  return {
    ...document,
    status: 'PURCHASE_RETURN_CANCELLED',
    cancelDate: at,
    stamps: { ...document.stamps, cancel: stamp },
  };
}
