import { decimal, unitsPerCase } from '@tallyhouse/domain';
import { type Entry, type Field, QUANTITY_HEADINGS, choice } from '../kind';
import { wordsOf } from '../match/headings';
import type { Planner } from '../planner';
import { leaveOut } from './lines';

export const ON_HAND_HEADINGS = `opening stock, opening quantity, opening qty, on hand, qty on hand, quantity on hand, on hand qty, on hand quantity, stock on hand, qoh, units in stock, quantity in stock, qty in stock, stock quantity, stock qty, current stock, stock level; ${QUANTITY_HEADINGS}; stock, in stock, count, bestand`;

export const STATE: Field = {
  label: 'Stock state',
  type: 'text',
  doubtful: 'type, state, status, stock type',
  proof: /^(?:STOCK_ITEM_\w+|on hand|reserved|on order|in transit)$/i,
  read: choice({
    held: 'on hand, stock item on hand, in stock, available',
    reserved: 'reserved, stock item rsvd',
    'on order': 'on order, stock item on order',
    'in transit': 'in transit, stock item in transit',
    packed: 'packed, stock item packed',
    'in a build': 'wip, stock item wip',
  }),
};

export const TOTAL_VALUE: Field = {
  label: 'Total value',
  type: 'number',
  cost: true,
  headings: 'stock value, inventory value, asset value, total cost, valuation',
};

type StockEntry = Entry<'quantity' | 'state' | 'packing' | 'unitCost' | 'totalValue'>;

/** The rows of what is on the shelf, with their quantities and costs by the case where they have a packing. */
export function onHand<E extends StockEntry>(entries: E[], field: string, planner: Planner): E[] {
  const claims = ['reserved', 'on order'];
  const goods = leaveOut(
    entries,
    ({ state = '' }) => claims.includes(state),
    'Reservations and stock on order are no stock, and are left out',
    planner,
  );
  const says = (name: string, word: RegExp): boolean => word.test(wordsOf(planner.columnOf(name)?.heading ?? ''));
  const [inUnits, perUnit] = [says(field, /\bunits\b/i), says('unitCost', /\bav(?:era)?ge?\b/i)];
  return goods.flatMap((entry) => {
    const { row, state = 'held', packing, totalValue } = entry;
    if (state !== 'held') {
      planner.warn(`Stock that is ${state} is left out, since it belongs to a document`, row);
      return [];
    }
    let { quantity, unitCost }: StockEntry = entry;
    if (packing && quantity && inUnits) {
      planner.warn('The quantity is taken as single units, and turned into cases of its packing', row);
      quantity = decimal.divide(quantity, unitsPerCase(packing));
    }
    if (packing && unitCost && (perUnit || inUnits)) unitCost = decimal.multiply(unitCost, unitsPerCase(packing));
    if (!unitCost && totalValue && quantity && quantity !== '0') {
      planner.notice('The unit cost is the total value divided by the quantity', row);
      unitCost = decimal.divide(totalValue, quantity);
    }
    return { ...entry, quantity, unitCost };
  });
}
