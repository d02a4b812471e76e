import { type Decimal, decimal } from '@tallyhouse/domain';
import { quoted } from '../../read/cell';
import type { Entry, Field } from '../kind';
import { nameOf } from '../match/columns';
import { wordsOf } from '../match/headings';
import type { ImportOptions } from '../plan';
import type { Planner } from '../planner';

export const PRICE_FIELDS = {
  unitPrice: {
    label: 'Unit price',
    type: 'number',
    headings: 'price each, price per unit; price, item price, preis; rate, sales price; unit cost; cost',
  },
  discount: {
    label: 'Discount',
    type: 'number',
    percent: true,
    unbounded: true,
    headings:
      'line discount, item discount, discount percent, discount percentage, discount pct, discount rate, discount amount, unit price discount, disc, rabatt',
  },
  orderDiscount: {
    label: 'Discount on the whole',
    type: 'number',
    percent: true,
    unbounded: true,
    headings: 'order discount, invoice discount, order discount amount',
  },
  orderPercent: {
    label: 'Percentage off the whole',
    type: 'number',
    percent: true,
    headings: 'order discount percent, order discount percentage, invoice discount percent',
  },
  lineTotal: {
    label: 'Line total',
    type: 'number',
    unbounded: true,
    headings: 'line amount, extended price, net amount',
  },
  netSubtotal: { label: 'Subtotal after discounts', type: 'number', unbounded: true, internal: true },
} satisfies Record<string, Field>;

type Priced = Entry<keyof typeof PRICE_FIELDS | 'quantity'>;
type Meaning = NonNullable<ImportOptions['discount']>;

const MEANINGS: Record<Meaning, string> = {
  percent: 'a percentage, so that 15 is 15%',
  fraction: 'a fraction, so that 0.15 is 15%',
  amount: 'an amount off the whole line',
};

const valueOf = ({ quantity = '0', unitPrice = '0' }: Priced): Decimal =>
  decimal.multiply(decimal.abs(quantity), unitPrice);

/** Lines have no discount of their own, so each gets the price that was really paid. */
export function withNetPrices<E extends Priced>(documents: E[][], planner: Planner): E[][] {
  const all = documents.flat();
  const meaning = meaningOf(all, planner);
  const inPercent = !!planner.columnOf('orderDiscount')?.heading.includes('%');
  return documents.map((listed) => {
    const lines = listed.map((line) => ({ ...line, unitPrice: netPrice(line, meaning, planner) }));
    const [first, ...others] = listed.flatMap((line) => discountOnWhole(line, inPercent) ?? []);
    if (!first) return lines;
    for (const { row } of others.filter(({ size, isPercent }) => size !== first.size || isPercent !== first.isPercent))
      planner.problem(row, first.field, `Row ${first.row} of the same document has another discount on the whole.`);
    const values = lines.map(valueOf);
    const total = decimal.sum(values);
    const taken = planner.format?.discountsOverlap ? decimal.subtract(decimal.sum(listed.map(valueOf)), total) : '0';
    const off = first.isPercent ? decimal.scale(total, first.size, '100') : decimal.subtract(first.size, taken);
    if (decimal.compare(off, '0') <= 0) return lines;
    if (decimal.compare(off, total) > 0) {
      planner.problem(first.row, first.field, `The discount is ${off}, and the lines come to only ${total}.`);
      return lines;
    }
    planner.notice("A discount on the whole is shared among the document's lines, by their value", first.row);
    const rest = decimal.subtract(total, off);
    if (first.netSubtotal && Math.abs(Number(first.netSubtotal) - Number(rest)) > 0.011)
      planner.warn(
        "The lines less the discount are not the file's subtotal. The discount may have been on shipping",
        first.row,
      );
    return lines.map((line) => ({ ...line, unitPrice: line.unitPrice && decimal.scale(line.unitPrice, rest, total) }));
  });
}

interface WholeDiscount extends Pick<Priced, 'row' | 'netSubtotal'> {
  field: 'orderDiscount' | 'orderPercent';
  size: Decimal;
  isPercent: boolean;
}

/** Where a row has both an amount and a percentage, they say the same, and the amount is the more exact. */
function discountOnWhole(line: Priced, inPercent: boolean): WholeDiscount | undefined {
  for (const field of ['orderDiscount', 'orderPercent'] as const) {
    const { row, netSubtotal, [field]: text = '0' } = line;
    const size = decimal.abs(text.replace('%', ''));
    const isPercent = inPercent || field === 'orderPercent' || text.endsWith('%');
    if (size !== '0') return { row, netSubtotal, field, size, isPercent };
  }
  return undefined;
}

function netPrice(line: Priced, meaning: Meaning | undefined, planner: Planner): Decimal | undefined {
  const { row, quantity = '0', unitPrice, discount = '0', lineTotal } = line;
  if (quantity === '0') return unitPrice;
  if (!unitPrice) {
    if (lineTotal) planner.notice("The price is the line's total divided by its quantity", row);
    return (
      lineTotal && decimal.divide(quantity.startsWith('-') ? decimal.abs(lineTotal) : lineTotal, decimal.abs(quantity))
    );
  }
  const size = decimal.abs(discount.replace('%', ''));
  const whole = { percent: '100', fraction: '1', amount: decimal.abs(valueOf(line)) }[
    discount.endsWith('%') ? 'percent' : (meaning ?? 'percent')
  ];
  if (decimal.compare(size, whole) > 0) {
    if (meaning ?? discount.endsWith('%'))
      planner.problem(row, 'discount', 'The discount is more than the line is worth.', 'discount');
    return unitPrice;
  }
  const net = size === '0' ? unitPrice : decimal.scale(unitPrice, decimal.subtract(whole, size), whole);
  if (size !== '0') planner.notice('Discounts are taken off the price', row);
  const differs = (price: Decimal): boolean =>
    Math.abs(Math.abs(Number(price) * Number(quantity)) - Math.abs(Number(lineTotal))) > 0.011;
  if (lineTotal && differs(net) && differs(unitPrice))
    planner.warn("The line's total is not its quantity times its price. The price is imported", row);
  return net;
}

/** What the discounts that have no percent sign are, by the option, the heading or their size. */
function meaningOf(lines: Priced[], planner: Planner): Meaning | undefined {
  const column = planner.columnOf('discount');
  const bare = lines.filter(({ discount = '0' }) => discount !== '0' && !discount.endsWith('%'));
  const [first] = bare;
  if (planner.options.discount || !column || !first) return planner.options.discount;
  const heading = wordsOf(column.heading);
  const isSmall = bare.every(({ discount }) => Math.abs(Number(discount)) < 1);
  const isPercent = /%|percent|pct/i.test(heading);
  const meaning = /amount/i.test(heading)
    ? 'amount'
    : isPercent === isSmall
      ? undefined
      : isSmall
        ? 'fraction'
        : 'percent';
  if (meaning) planner.warn(`Column ${nameOf(column)} is taken as ${MEANINGS[meaning]}.`, undefined, 'discount');
  else
    planner.questions.push({
      option: 'discount',
      text: `Row ${first.row}, column ${nameOf(column)}: what is a discount of ${quoted(first.discount ?? '')}?`,
      choices: Object.entries(MEANINGS).map(([value, label]) => ({ value, label: `It is ${label}` })),
    });
  return meaning;
}
