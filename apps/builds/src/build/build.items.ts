import { field, objectType } from '@tallyhouse/collections';
import { type LineFigures, byProductLine } from '@tallyhouse/contracts';
import { quantityFields, sublocationField } from '@tallyhouse/document-fields';
import { type Decimal, decimal, groupBy } from '@tallyhouse/domain';
import type { Figured } from '@tallyhouse/figures-copy';
import { lineUnits } from '@tallyhouse/lines';
import type { Component } from '../bom/bom.entity';
import type { Build, ByProduct, Part } from './build.entity';
import { unitsOutOf } from './output.rules';

export type Row = Build & Figured;
type Item = Component & { id: string; cost: Decimal | null };
type Side = ByProduct & { unitsProduced: Decimal; cost: Decimal | null };

export const itemType = objectType<Item>(
  'BuildItem',
  'A component, and how much of it the whole build takes or gives.',
  {
    id: field.plain('ID', 'ID', "The build's id and the line's number."),
    ...quantityFields<Item>(),
    sublocation: sublocationField,
    cost: field.money(
      'Cost',
      'What it cost when it was issued; in a disassembly, the share that has come out with it. Null for a draft or a canceled build.',
      { cost: true },
    ),
  },
);

export function itemsOf({ id, components, figures, canceled, disassemble }: Row): Item[] {
  const items = components.map((component, i): Item => ({ ...component, id: `${id}/${i + 1}`, cost: null }));
  const posted = groupBy(canceled ? [] : figures.filter(({ line }) => line >= 0), ({ product }) => product);
  for (const [product, own] of groupBy(items.entries(), ([, item]) => item.product)) {
    const lines = posted.get(product);
    if (!lines) continue;
    const costs = disassemble ? costsByLine(own, lines) : issuedCosts(own, lines);
    own.forEach(([, item], i) => (item.cost = costs[i] ?? null));
  }
  return items;
}

function costsByLine(items: [number, Item][], lines: LineFigures[]): (Decimal | undefined)[] {
  const costs = new Map(lines.map(({ line, cost }) => [line, cost]));
  return items.map(([line]) => costs.get(line));
}

/** New components may have moved a product's lines. Its cost is then shared among them by their units. */
function issuedCosts(items: [number, Item][], lines: LineFigures[]): (Decimal | undefined)[] {
  const taken = lines.map((each) => ({ ...each, units: decimal.negate(each.units), cost: decimal.negate(each.cost) }));
  const units = new Map(taken.map((each) => [each.line, each.units]));
  if (items.every(([line, item]) => units.get(line) === lineUnits(item))) return costsByLine(items, taken);
  return decimal.share(
    decimal.sum(taken.map(({ cost }) => cost)),
    items.map(([, item]) => lineUnits(item)),
  );
}

export const byProductType = objectType<Side>('BuildByProduct', 'Something else that comes out of a build.', {
  ...quantityFields<Side>(),
  sublocation: sublocationField,
  costShare: field.quantity('Cost share', "Its share of the build's cost, in percent."),
  unitsProduced: field.quantity('Units produced', 'The units that have come out so far.'),
  cost: field.money('Cost', 'What those cost. Null until some have come out, and once canceled.', { cost: true }),
});

export function byProductsOf(row: Row): Side[] {
  const costs = new Map(row.figures.map(({ line, cost }) => [line, cost]));
  return row.byProducts.map((each, i) => ({
    ...each,
    unitsProduced: unitsOutOf(row, byProductLine(i)),
    cost: costs.get(byProductLine(i)) ?? null,
  }));
}

export const partType = objectType<Part>('BuildPart', "Some of a build's units, finished at one time.", {
  quantity: field.quantity('Quantity', 'The units made, or taken apart.'),
  lotId: field.text('Lot ID', 'Their lot, as it was typed.', { get: (row) => row.lot }),
  serialNumbers: field.plain('[String!]', 'Serial numbers', 'Their serial numbers.'),
  date: field.date('Date', 'When they came into stock.', { get: (row) => row.at }),
  user: field.relation('UserLogin', 'User', 'Who entered them.', { get: (row) => row.stamp.user }),
  laborCost: field.money('Labor cost', 'Their share of the labour.', { cost: true }),
  overheadCost: field.money('Overhead cost', 'Their share of the overhead.', { cost: true }),
});
