import {
  ONE,
  type Packing,
  type Scaled,
  type Decimal,
  fold,
  groupBy,
  proportion,
  toScaled,
  total,
  unitsPerCase,
} from '@tallyhouse/domain';
import { cover } from '../rules/promises/cover.rules';
import type { NamedClaim } from './stock.entity';

export interface Holding {
  id: number;
  type: keyof typeof KINDS | 'STOCK_ITEM_RSVD';
  product: number;
  facility: number;
  location: number;
  lot: string;
  packing: Packing;
  units: Decimal;
  sellable: boolean;
  orderType: string | null;
  named: NamedClaim[] | null;
}

export const COUNTS = {
  totalUnits: 'Units, of open and case stock.',
  openQuantity: 'Units of open stock.',
  caseQuantity: 'Cases of case stock.',
  caseUnits: 'Units of case stock.',
  totalCaseEquivalents: "Cases, with open stock counted in the product's usual case.",
  openCaseEquivalents: "Open stock, counted in the product's usual case.",
};
export type Count = keyof typeof COUNTS;

type Kind =
  | (typeof KINDS)[keyof typeof KINDS]
  | 'unsellable'
  | 'reservedOnHand'
  /** Met by expired or quarantined stock that it names. */
  | 'reservedUnsellable'
  | 'reservedBackordered';

/** A stock row, or the part of a reservation that is covered or is not. */
export interface Slice extends Pick<Holding, 'id' | 'facility' | 'packing'> {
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

const SELLABLE = { onHand: 1n, reservedOnHand: -1n, reservedBackordered: -1n };
const AVAILABLE = { ...SELLABLE, unsellable: 1n, reservedUnsellable: -1n };

/** Each figure as a sum of kinds. */
const LEVELS = {
  onHand: { onHand: 1n, unsellable: 1n },
  sellable: SELLABLE,
  packed: { packed: 1n },
  inTransit: { inTransit: 1n },
  workInProgress: { workInProgress: 1n },
  onOrder: { onOrder: 1n },
  reserved: { reservedOnHand: 1n, reservedUnsellable: 1n, reservedBackordered: 1n },
  reservedOnHand: { reservedOnHand: 1n, reservedUnsellable: 1n },
  reservedBackordered: { reservedBackordered: 1n },
  available: AVAILABLE,
  remaining: AVAILABLE,
  availableToPromise: { ...AVAILABLE, onOrder: 1n },
};
export type Level = keyof typeof LEVELS;

/** Slices one product's rows, which are in id order. At each location, earlier reservations are covered first. */
export function sliceHoldings(holdings: readonly Holding[]): Slice[] {
  const slice = ({ id, facility, packing }: Holding, kind: Kind, units: Scaled): Slice => ({
    id,
    facility,
    packing,
    kind,
    units,
  });
  const plain = holdings.flatMap((each) => {
    if (each.type === 'STOCK_ITEM_RSVD') return [];
    const units = toScaled(each.units);
    return slice(
      each,
      each.type === 'STOCK_ITEM_ON_HAND' && !each.sellable && units > 0n ? 'unsellable' : KINDS[each.type],
      units,
    );
  });
  const reserved = [...groupBy(holdings, ({ location }) => location).values()].flatMap((here) => {
    const claims = here
      .filter(({ type }) => type === 'STOCK_ITEM_RSVD')
      .map((each) => ({ ...each, open: toScaled(each.units) }));
    if (!claims.length) return [];
    const supplies = here
      .filter(({ type }) => type === 'STOCK_ITEM_ON_HAND')
      .map(({ facility, lot, units, sellable }) => ({ facility, lot: fold(lot), units: toScaled(units), sellable }));
    return cover(supplies, claims).flatMap(({ units, unsellable }, i) => {
      const claim = claims[i] as (typeof claims)[number];
      return [
        slice(claim, 'reservedOnHand', units - unsellable),
        slice(claim, 'reservedUnsellable', unsellable),
        slice(claim, 'reservedBackordered', claim.open - units),
      ];
    });
  });
  return [...plain, ...reserved];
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
