import type { ReturnableLot } from '@tallyhouse/contracts';
import {
  type Decimal,
  Refusal,
  decimal,
  distinct,
  fold,
  groupBy,
  idOfDocument,
  unitsOf,
  wholeCases,
} from '@tallyhouse/domain';
import { type DocumentLine, lineUnits } from '@tallyhouse/lines';
import type { Claim, SkuOf } from './claim.rules';
import { outstandingOf } from './return-line.rules';
import type { Receipt, Return, ReturnLine } from './return.entity';

const LOTS_IN_A_REFUSAL = 5;

export type Goods = Pick<DocumentLine, 'product' | 'lot' | 'packing' | 'quantity'>;
export type LotPart = Pick<Receipt, 'quantity' | 'lot' | 'looseUnits'>;

const unitsIn = (lots: readonly ReturnableLot[]): Decimal => decimal.sum(lots.map(({ units }) => units));
const stillOut = (lots: ReturnableLot[] = []): ReturnableLot[] => lots.filter(({ units }) => !decimal.isZero(units));
const keyOf = ({ product, lot }: Pick<Goods, 'product' | 'lot'>): string => `${product} ${fold(lot)}`;

/** What customers still hold of some sales, lot by lot in the order shipped. Taking from it leaves less. */
export class LotsOut {
  private readonly byProduct: Map<number, ReturnableLot[]>;
  private readonly byLot: Map<string, ReturnableLot[]>;

  constructor(lots: readonly ReturnableLot[]) {
    const own = lots.map((lot) => ({ ...lot }));
    this.byProduct = groupBy(own, ({ product }) => product);
    this.byLot = groupBy(own, keyOf);
  }

  /** The units that could be these goods, by the id of their sale. */
  bySale(goods: Goods): Map<string, Decimal> {
    const own = this.ofLot(goods);
    const lots = decimal.compare(unitsIn(own), lineUnits(goods)) >= 0 ? own : this.fitting(goods);
    return new Map([...groupBy(lots, ({ sale }) => idOfDocument(sale))].map(([sale, each]) => [sale, unitsIn(each)]));
  }

  /** Takes the goods from one sale or from any, and says which lots they are. */
  take(goods: Goods, sale: string | null = null): LotPart[] {
    const taken = new Map<string, Decimal>();
    const add = (lot: string, units: Decimal): void => {
      if (!decimal.isZero(units)) taken.set(lot, decimal.add(taken.get(lot) ?? '0', units));
    };
    let wanted = lineUnits(goods);
    for (const lot of this.fitting(goods)) {
      if (decimal.isZero(wanted)) break;
      if (sale !== null && idOfDocument(lot.sale) !== sale) continue;
      const units = decimal.min(wanted, lot.units);
      add(goods.lot || lot.lot, units);
      lot.units = decimal.subtract(lot.units, units);
      wanted = decimal.subtract(wanted, units);
    }
    add(goods.lot, wanted);
    const quantities = decimal.share(goods.quantity, [...taken.values()]);
    return [...taken].map(([lot, units], i) => {
      const isLoose = taken.size > 1 && unitsOf(wholeCases(units, goods.packing), goods.packing) !== units;
      return { lot, quantity: quantities[i] ?? '0', ...(isLoose && { looseUnits: units }) };
    });
  }

  /** Refuses goods of a named lot that is not out, or not in that number. `rival` is a draft that lists the lot. */
  require(goods: Goods, skuOf: SkuOf, path: string, rival?: string): void {
    const [asked, left] = [lineUnits(goods), unitsIn(this.fitting(goods))];
    if (!goods.lot || decimal.compare(asked, left) <= 0) return;
    const others = distinct(this.fitting({ ...goods, lot: '' }).map(({ lot }) => lot || 'no lot'));
    const listed =
      others.slice(0, LOTS_IN_A_REFUSAL).join(', ') + (others.length > LOTS_IN_A_REFUSAL ? ' and more' : '');
    const why = rival
      ? `${left} shipped and not yet returned or on a draft. Change or cancel return ${rival} first`
      : decimal.isZero(left)
        ? `that lot was not shipped, or has already come back. Still with the customer: ${listed || 'nothing'}`
        : `${left} shipped and not yet returned`;
    const reason = `Cannot return ${asked} of ${skuOf(goods.product)} in lot ${goods.lot}: ${why}.`;
    throw new Refusal('EXCEEDS_SOURCE', reason, `${path}.lotId`);
  }

  /** Goods that left with no lot may come in under any, where lots are tracked. The ledger judges that. */
  private fitting(goods: Goods): ReturnableLot[] {
    const own = this.ofLot(goods);
    return goods.lot ? [...own, ...stillOut(this.byLot.get(keyOf({ ...goods, lot: '' })))] : own;
  }

  /** With no lot named, all of the product. */
  private ofLot(goods: Goods): ReturnableLot[] {
    return stillOut(goods.lot ? this.byLot.get(keyOf(goods)) : this.byProduct.get(goods.product));
  }
}

const awaited = (line: ReturnLine): Goods => ({ ...line, quantity: outstandingOf(line) });

/**
 * Holds the lots that a return names against those of its sale, and of all its order's sales, after the other drafts'
 * `claims`. A rejected line can name any lot, since it never comes back.
 */
export function requireShippedLots(
  { sale, orderId, lines }: Return,
  lots: readonly ReturnableLot[],
  claims: readonly Claim[],
  skuOf: SkuOf,
): void {
  const hold = (shipped: readonly ReturnableLot[], rivals: readonly Claim[]): void => {
    const out = new LotsOut(shipped);
    const claimants = new Map<string, string>();
    for (const rival of rivals) {
      for (const goods of rival.lines.map(awaited)) {
        if (goods.lot && !decimal.isZero(goods.quantity)) claimants.set(keyOf(goods), rival.id);
        if (goods.lot) out.take(goods);
      }
    }
    for (const [i, goods] of lines.map(awaited).entries()) {
      out.require(goods, skuOf, `lines[${i}]`, claimants.get(keyOf(goods)));
      if (goods.lot) out.take(goods);
    }
  };
  if (sale !== null) {
    hold(
      lots.filter((lot) => idOfDocument(lot.sale) === sale),
      claims.filter((claim) => claim.sale === sale),
    );
  }
  if (orderId !== null) hold(lots, claims);
}
