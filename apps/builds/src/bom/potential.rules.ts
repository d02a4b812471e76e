import { type Decimal, decimal, fold, greatest, groupBy, least, present, toScaled } from '@tallyhouse/domain';
import { lineUnits } from '@tallyhouse/lines';
import type { Component } from './bom.entity';

/** The units of a product, or of one lot of it, that one unit takes. */
export interface Need {
  product: number;
  /** Empty for any lot. */
  lot: string;
  units: Decimal;
}

/** Each product in all, and besides that each lot that the bill names. */
export function needsOf(bill: Component[]): Need[] {
  const named = bill.filter(({ lot }) => lot);
  const sums = (lines: Component[]): Need[] =>
    [...groupBy(lines, ({ product, lot }) => `${product}|${fold(lot)}`).values()].map((alike) => {
      const { product, lot } = present(alike[0], 'a line');
      return { product, lot, units: decimal.sum(alike.map(lineUnits)) };
    });
  return [...sums(bill.map((line) => ({ ...line, lot: '' }))), ...sums(named)];
}

/** The whole units that could be made, which the scarcest component decides. */
export function potentialOf(needs: (Need & { onHand: Decimal })[]): Decimal {
  const each = needs.map(({ units, onHand }) => greatest(toScaled(onHand), 0n) / toScaled(units));
  return String(each.reduce(least));
}
