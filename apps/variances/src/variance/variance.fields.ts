import { type Fields, field, objectType } from '@tallyhouse/collections';
import { type Measure, measure, summable } from '@tallyhouse/directory';
import { itemFields, sublocationField } from '@tallyhouse/document-fields';
import { type Decimal, common, decimal, unitsPerCase } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { SCOPES } from './variance.entity';
import { rehearsalOf } from './variance.rehearsal';
import { type Item, type VarianceRow, changeValue, countValue, itemsOf, totalOf } from './variance.figures';

type Read = (item: Item, context: Context) => Decimal | null;

/** The figures that a line has, and that a variance has as the sum of its lines. */
function summedFields<Row>(items: (row: Row) => Item[]): Fields<Row> {
  const sum = (read: Read): { get: field.Getter<Row, Decimal> } => ({
    get: (row, context) => totalOf(items(row).map((item) => read(item, context))),
  });
  const value = (read: typeof changeValue): field.FieldOptions<Row, Decimal> & { get: field.Getter<Row, Decimal> } => ({
    get: async (row, context) => totalOf(await Promise.all(items(row).map((item) => read(item, context)))),
    cost: true,
  });
  const measured = (kind: Measure): ReturnType<typeof sum> => ({
    get: (row, { directory, caller }) => {
      const lines = items(row);
      const products = lines.map(({ product }) => directory.products.get(product));
      const summed = summable(kind, products);
      return totalOf(
        lines.map(({ units }, i) => units && measure(summed, products[i], units, caller.company.weightUnit)),
      );
    },
  });
  return {
    quantity: field.quantity(
      'Quantity',
      'The gain or loss, in cases where there is a packing. A stock take has it once committed: the count minus the book.',
      sum(({ quantity }) => quantity),
    ),
    units: field.quantity(
      'Units',
      'The gain or loss in units.',
      sum(({ units }) => units),
    ),
    quantityCaseStock: field.quantity(
      'Quantity, case stock',
      'The cases gained or lost.',
      sum(({ packing, quantity }) => quantity && (packing ? quantity : '0')),
    ),
    quantityOpenStock: field.quantity(
      'Quantity, open stock',
      'The units gained or lost outside cases.',
      sum(({ packing, units }) => units && (packing ? '0' : units)),
    ),
    quantityCaseOrCaseEquivalent: field.quantity(
      'Quantity, case or case equivalent',
      "The change in cases. Open stock is counted in the product's usual case.",
      sum(
        ({ product, packing, units }, { directory }) =>
          units && decimal.divide(units, unitsPerCase(packing || (directory.products.get(product)?.packing ?? ''))),
      ),
    ),
    weight: field.money('Weight subtotal', "The weight of the change, in the company's unit.", measured('weight')),
    nativeWeight: field.money(
      'Native Weight subtotal',
      "The weight of the change, in its products' own unit, or in the company's where they have several.",
      measured('nativeWeight'),
    ),
    neq: field.money(
      'NEQ subtotal',
      "The net explosive quantity of the change, in the company's unit.",
      measured('neq'),
    ),
    nativeNeq: field.money(
      'Native NEQ subtotal',
      "The net explosive quantity of the change, in its products' own unit, or in the company's where they have several.",
      measured('nativeNeq'),
    ),
    cbm: field.unitMoney('CBM subtotal', 'The volume of the change, in cubic metres.', measured('cbm')),
    cost: field.money('Std accounting cost amount', 'The change at standard cost.', {
      ...measured('standardCost'),
      cost: true,
    }),
    totalValuation: field.money(
      'Total valuation',
      'What it adds to the value of stock, after any recosting. Null unless committed.',
      { ...sum(({ postedCost }) => postedCost), cost: true },
    ),
    totalChangeValue: field.money(
      'Total change value',
      "What the change is worth: as posted, or for a draft stock change at today's average cost.",
      value(changeValue),
    ),
    totalCountValue: field.money(
      'Total count value',
      "What the counted stock is worth: at the average cost of the count, or for a draft at today's.",
      value(countValue),
    ),
  };
}

/** A figure of a draft stock take's line, as committing it now would find it. */
function rehearsed(figure: 'book' | 'units' | 'value'): { get: field.Getter<Item, Decimal> } {
  return {
    get: async ({ variance, place, count }, context) =>
      count === null ? null : (await rehearsalOf(variance, context))?.lines.get(place)?.[figure],
  };
}

const itemType = objectType<Item>('VarianceItem', 'One line of a variance.', {
  id: field.plain('ID', 'ID', "The variance's id and the line's number."),
  ...itemFields<Item>(),
  sublocation: sublocationField,
  reason: field.text('Reason', 'Its reason code.'),
  count: field.quantity('Count', 'What a stock take found, in cases where there is a packing.'),
  countedAt: field.timestamp('Counted at', 'The moment that the count is true for.'),
  scope: field.option('Scope', 'What the line counts, if it or its stock take says.', SCOPES, {
    get: (item) => item.scope,
  }),
  bookUnits: field.quantity(
    'Book units',
    'In a draft stock take: the units that the book holds of what the line counts.',
    rehearsed('book'),
  ),
  differenceUnits: field.quantity(
    'Difference',
    'In a draft stock take: the units that committing it now would gain or lose.',
    rehearsed('units'),
  ),
  differenceValue: field.money(
    'Value of difference',
    "In a draft stock take: that difference at the cost of its date, or a gain at the line's `unitCost`.",
    { ...rehearsed('value'), cost: true },
  ),
  unitCost: field.unitMoney('Unit cost', 'The cost that was entered for a gain.', { cost: true }),
  ...summedFields<Item>((item) => [item]),
});

/** The line's item fields, where all of a variance's lines agree. */
function sharedItemFields(): Fields<VarianceRow> {
  const { product: _, ...fields } = itemFields<Item>();
  return Object.fromEntries(
    Object.entries(fields).map(([name, { get, about, ...rest }]) => [
      name,
      {
        ...rest,
        about: `${about} Null where the lines differ.`,
        get: (row: VarianceRow, context: Context): unknown => {
          const values = itemsOf(row).map((item) => get?.(item, context, {}));
          const lotOrValue = (value: unknown): unknown => (value as Partial<Item> | null)?.lot ?? value;
          return common(values.map(lotOrValue)) === null ? null : values[0];
        },
      },
    ]),
  );
}

/** All that a variance shows of its lines. */
export const lineTotalFields: Fields<VarianceRow> = {
  ...sharedItemFields(),
  ...summedFields(itemsOf),
  scope: field.option('Scope', "What a stock take's lines count, unless they say otherwise.", SCOPES, {
    get: (row) => row.scope,
  }),
  commitProblem: field.text(
    'Commit problem',
    'Why committing this draft now would be refused, if it would. The need for approval is told only to those who may see costs.',
    {
      get: async (row, context) => {
        const failure = (await rehearsalOf(row, context))?.failure;
        return failure?.code === 'APPROVAL_REQUIRED' && !context.caller.seesCosts ? null : failure?.reason;
      },
    },
  ),
  itemList: field.connection(itemType, 'Items', 'Its lines.', itemsOf),
};
