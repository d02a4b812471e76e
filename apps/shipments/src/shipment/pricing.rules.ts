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
  line: number | null;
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

/** A price for one line stands before one for its product. */
export function applyPrices({ lines, status }: Shipment, prices: NewPrice[]): ShipmentLine[] {
  const byProduct = groupBy(lines, ({ product }) => product);
  const [general, exact] = [new Map<ShipmentLine, Decimal>(), new Map<ShipmentLine, Decimal>()];
  for (const [i, price] of prices.entries()) {
    const path = `prices[${i}]`;
    if (price.line !== null) exact.set(namedLine(lines, price.line, price, path), price.unitPrice);
    else
      for (const line of linesFor(byProduct.get(price.product) ?? [], price, path)) general.set(line, price.unitPrice);
  }
  return lines.map((line) => {
    const unitPrice = exact.get(line) ?? general.get(line);
    if (unitPrice === undefined) return line;
    const priced = { ...line, unitPrice };
    // A receipt keeps its place in the order. Anything else has a price of its own from now on.
    if (status !== 'SHIPMENT_DELIVERED') delete priced.pricedBy;
    return priced;
  });
}

const fits = (line: ShipmentLine, { product, packing }: NewPrice): boolean =>
  line.product === product && (packing === null || line.packing === packing);

function namedLine(lines: ShipmentLine[], index: number, price: NewPrice, path: string): ShipmentLine {
  const line = lines[index];
  if (!line)
    throw invalid(`The shipment has no line ${index}: its lines go from 0 to ${lines.length - 1}.`, `${path}.line`);
  if (!fits(line, price))
    throw invalid(`Line ${index} holds another product or packing. Lines count from 0.`, `${path}.line`);
  return line;
}

function linesFor(ofProduct: ShipmentLine[], price: NewPrice, path: string): ShipmentLine[] {
  const fitting = ofProduct.filter((line) => fits(line, price));
  if (!fitting.length) throw invalid('The shipment has no such line to give this price to.', `${path}.product`);
  const charged = fitting.filter(({ unitPrice }) => unitPrice === null || !decimal.isZero(unitPrice));
  const lines = charged.length ? charged : fitting;
  if (distinct(lines.map((line) => line.packing)).length > 1) {
    throw invalid(
      'The product is here in several packings. Say which this price is for; "" is open stock.',
      `${path}.packing`,
    );
  }
  return lines;
}
