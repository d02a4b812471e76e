import { measure } from '@tallyhouse/directory';
import { type Decimal, type Packing, decimal, distinct, groupBy, invalid } from '@tallyhouse/domain';
import { type DocumentLine, lineAmount, lineUnits } from '@tallyhouse/lines';
import { goodsOf } from '../goods/goods.entity';
import type { StepContext } from '../goods/step-context';
import type { Charge, Shipment, ShipmentLine } from './shipment.entity';

type Products = StepContext['directory']['products'];

export interface NewPrice {
  product: number;
  packing: Packing | null;
  unitPrice: Decimal;
}

/** The only way to set a shipment's lines: it shares the charges over them, and keeps the totals in step. */
export function withLines(shipment: Shipment, sent: ShipmentLine[], products: Products): Shipment {
  const adjustments = shareAll(shipment.adjustments, sent, products, 'adjustments');
  const miscellaneous = shareAll(shipment.miscellaneousCharges, sent, products, 'miscellaneousCharges');
  const lines = sent.map((line, i) => {
    if (!adjustments && !miscellaneous && line.allocatedAdjustments === undefined) return line;
    const shared = {
      ...line,
      allocatedAdjustments: adjustments?.[i] ?? '0',
      allocatedMiscellaneous: miscellaneous?.[i] ?? '0',
    };
    if (
      shipment.type === 'PURCHASE_SHIPMENT' &&
      line.unitPrice !== null &&
      decimal.compare(lineTotal(shared), '0') < 0
    ) {
      throw invalid(
        `The discounts would make lines[${i}] cost less than nothing. Reduce them, or share them another way.`,
        'adjustments',
      );
    }
    return shared;
  });
  return { ...shipment, ...goodsOf(lines) };
}

function shareAll(charges: Charge[], lines: DocumentLine[], products: Products, path: string): Decimal[] | null {
  if (!charges.length) return null;
  const shares = charges.map(({ amount, allocateBy }, i) => {
    const weights = weightsOf(allocateBy, lines, products);
    if (!weights.every(decimal.isZero)) return decimal.share(amount, weights);
    // Freight is often known before the prices are.
    if (allocateBy === 'SUBTOTAL') return decimal.share(amount, lines.map(lineUnits));
    throw invalid(
      `No product here has a ${allocateBy.toLowerCase()}. Give them one, or share by QUANTITY.`,
      `${path}[${i}].allocateBy`,
    );
  });
  return lines.map((_, i) => decimal.sum(shares.map((each) => each[i] ?? '0')));
}

function weightsOf(by: Charge['allocateBy'], lines: DocumentLine[], products: Products): Decimal[] {
  if (by === 'SUBTOTAL') return lines.map((line) => lineAmount(line) ?? '0');
  if (by === 'QUANTITY') return lines.map(lineUnits);
  return lines.map((line) =>
    measure(by === 'WEIGHT' ? 'weight' : 'cbm', products.get(line.product), lineUnits(line), 'g'),
  );
}

export const allocatedTo = (line: ShipmentLine): Decimal =>
  line.allocatedAdjustments === undefined
    ? '0'
    : decimal.add(line.allocatedAdjustments, line.allocatedMiscellaneous ?? '0');

/** A purchase line's landed cost, or a sale line's income. */
export const lineTotal = (line: ShipmentLine): Decimal => decimal.add(lineAmount(line) ?? '0', allocatedTo(line));

export function applyPrices(lines: ShipmentLine[], prices: NewPrice[]): ShipmentLine[] {
  const byProduct = groupBy(lines, ({ product }) => product);
  const changed = new Map<ShipmentLine, Decimal>();
  for (const [i, { product, packing, unitPrice }] of prices.entries()) {
    const matches = (byProduct.get(product) ?? []).filter((line) => packing === null || line.packing === packing);
    if (!matches.length) throw invalid('The shipment has no such line to give this price to.', `prices[${i}].product`);
    if (distinct(matches.map((line) => line.packing)).length > 1) {
      throw invalid(
        'The product is here in several packings. Say which this price is for; "" is open stock.',
        `prices[${i}].packing`,
      );
    }
    for (const line of matches) changed.set(line, unitPrice);
  }
  return lines.map((line) => ({ ...line, unitPrice: changed.get(line) ?? line.unitPrice }));
}
