import { COST_METHOD_LABELS, type CostMethod } from '@tallyhouse/contracts';
import { cancelCostChange, postedAt } from '@tallyhouse/cost-changes';
import { type Decimal, type Instant, decimal, documentRef, invalid } from '@tallyhouse/domain';
import { type Stamp, type Step, type StoredDocument, heading } from '@tallyhouse/write-path';
import type { Product } from '../product/product.entity';
import { costMethodChanges } from './cost-method-change.document';
import type { CostMethodChange } from './cost-method-change.entity';

export type Costing = Pick<CostMethodChange, 'method' | 'standardCost'>;

const AT_AVERAGE: Costing = { method: 'AVERAGE', standardCost: null };

export const titleOf = ({ id }: StoredDocument): string => `Cost method change ${id}`;
const refOf = ({ id }: StoredDocument): string => documentRef(costMethodChanges.kind, id);

/** A standard is never taken to be zero. */
export function costingOf(method: CostMethod, standardCost: Decimal | null, sku: string): Costing {
  if (method !== 'STANDARD') return { method, standardCost: null };
  if (standardCost !== null) return { method, standardCost };
  throw invalid(
    `${sku} needs a standardCost to be at standard cost. Give one, or choose another method.`,
    'standardCost',
  );
}

/** A new product is under its method from the beginning of time, so that backdated entries are too. */
export function openWith(product: Product, method: CostMethod): Product {
  if (method === 'AVERAGE') return product;
  return { ...product, costMethod: method, opening: costingOf(method, product.standardCost, product.id) };
}

export function isCostedBy(product: Product, { method, standardCost }: Costing): boolean {
  if (product.costMethod !== method) return false;
  return standardCost === null || decimal.isZero(decimal.subtract(standardCost, product.standardCost ?? '0'));
}

/** `latest` is the last of its changes that stand, if any does. */
export function following(product: Product, latest: Costing | undefined): Product {
  const opening = product.opening ?? AT_AVERAGE;
  const { method, standardCost } = latest ?? opening;
  return { ...product, opening, costMethod: method, standardCost: standardCost ?? product.standardCost };
}

export function post(
  base: StoredDocument,
  product: number,
  { method, standardCost, note }: Costing & { note: string | null },
  at: Instant | null,
): Step<CostMethodChange> {
  const head = heading(refOf(base), at, `${titleOf(base)} posted: ${COST_METHOD_LABELS[method]}`, { details: note });
  return {
    document: { ...base, ...postedAt(at), product, method, standardCost, note },
    operations: [{ op: 'setMethod', ...head, product, method, standardCost }],
  };
}

export function cancel(change: CostMethodChange, date: Instant | null, stamp: Stamp): Step<CostMethodChange> {
  return cancelCostChange(change, { title: titleOf(change), ref: refOf(change) }, date, stamp);
}
