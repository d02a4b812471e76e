import {
  ONE,
  type Packing,
  type Scaled,
  greatest,
  least,
  proportion,
  toScaled,
  total,
  unitsPerCase,
} from '@tallyhouse/domain';
import type { Holding } from './stock-rows';

export const COUNTS = {
  totalUnits: 'Units, of open and case stock.',
  openQuantity: 'Units of open stock.',
  caseQuantity: 'Cases of case stock.',
  caseUnits: 'Units of case stock.',
  totalCaseEquivalents: "Cases, with open stock counted in the product's usual case.",
  openCaseEquivalents: "Open stock, counted in the product's usual case.",
};
export type Count = keyof typeof COUNTS;

type Kind = 'onHand' | 'packed' | 'inTransit' | 'workInProgress' | 'onOrder' | 'reservedOnHand' | 'reservedBackordered';

/** A stock row, or the part of a reservation that is covered or is not. */
export interface Slice extends Omit<Holding, 'type' | 'units'> {
  kind: Kind;
  units: Scaled;
}

const KINDS = {
  STOCK_ITEM_ON_HAND: 'onHand',
  STOCK_ITEM_PACKED: 'packed',
  STOCK_ITEM_IN_TRANSIT: 'inTransit',
  STOCK_ITEM_WIP: 'workInProgress',
  STOCK_ITEM_ON_ORDER: 'onOrder',
} as const;

const AVAILABLE = { onHand: 1n, reservedOnHand: -1n, reservedBackordered: -1n };

/** Each figure as a sum of kinds. */
const LEVELS = {
  onHand: { onHand: 1n },
  packed: { packed: 1n },
  inTransit: { inTransit: 1n },
  workInProgress: { workInProgress: 1n },
  onOrder: { onOrder: 1n },
  reserved: { reservedOnHand: 1n, reservedBackordered: 1n },
  reservedOnHand: { reservedOnHand: 1n },
  reservedBackordered: { reservedBackordered: 1n },
  available: AVAILABLE,
  remaining: AVAILABLE,
  availableToPromise: { ...AVAILABLE, onOrder: 1n },
};
export type Level = keyof typeof LEVELS;

/** Slices one product's rows, which are in id order. At each location, earlier reservations are covered first. */
export function sliceHoldings(holdings: readonly Holding[]): Slice[] {
  const free = new Map<number, Scaled>();
  return holdings.flatMap(({ type, ...holding }): Slice[] => {
    const units = toScaled(holding.units);
    const left = free.get(holding.location) ?? 0n;
    if (type === 'STOCK_ITEM_ON_HAND') free.set(holding.location, left + units);
    if (type !== 'STOCK_ITEM_RSVD') return [{ ...holding, kind: KINDS[type], units }];
    const covered = least(units, greatest(left, 0n));
    free.set(holding.location, left - covered);
    return [
      { ...holding, kind: 'reservedOnHand', units: covered },
      { ...holding, kind: 'reservedBackordered', units: units - covered },
    ];
  });
}

export function levelOf(slices: readonly Slice[], level: Level, count: Count, usualPacking: Packing): Scaled {
  const signs: Partial<Record<Kind, bigint>> = LEVELS[level];
  const sum = (valueOf: (slice: Slice) => Scaled): Scaled =>
    total(slices, (slice) => (signs[slice.kind] ?? 0n) * valueOf(slice));
  const inCases = (units: Scaled, packing: Packing): Scaled => proportion(units, ONE, toScaled(unitsPerCase(packing)));
  const open = (): Scaled => sum(({ units, packing }) => (packing ? 0n : units));
  const cases = (): Scaled => sum(({ units, packing }) => (packing ? inCases(units, packing) : 0n));
  switch (count) {
    case 'totalUnits':
      return sum(({ units }) => units);
    case 'openQuantity':
      return open();
    case 'caseQuantity':
      return cases();
    case 'caseUnits':
      return sum(({ units, packing }) => (packing ? units : 0n));
    case 'totalCaseEquivalents':
      return cases() + inCases(open(), usualPacking);
    case 'openCaseEquivalents':
      return inCases(open(), usualPacking);
  }
}
