import { measure } from '@tallyhouse/directory';
import {
  type Decimal,
  type Packing,
  type Rate,
  convert,
  decimal,
  distinct,
  groupBy,
  invalid,
} from '@tallyhouse/domain';
import {
  type Charge,
  type DocumentLine,
  type InCurrency,
  currencyOfCharge,
  lineAmount,
  lineUnits,
  requireFitting,
} from '@tallyhouse/lines';
import { goodsOf } from '../goods/goods.entity';
import type { StepContext } from '../goods/step-context';
import type { Shipment, ShipmentLine } from './shipment.entity';

type Products = StepContext['directory']['products'];

export const CHARGE_LISTS = ['adjustments', 'miscellaneousCharges'] as const;
export type ChargeList = (typeof CHARGE_LISTS)[number];

export interface NewPrice {
  product: number;
  packing: Packing | null;
  line: number | null;
  unitPrice: Decimal;
}

/**
 * The only way to set a shipment's lines: it converts their amounts, shares the charges over them, and keeps the totals
 * in step. An amount with no rate yet counts once posting has found one.
 */
export function withLines(shipment: Shipment, sent: ShipmentLine[], products: Products): Shipment {
  const adjustments = shareAll(shipment, 'adjustments', sent, products);
  const miscellaneous = shareAll(shipment, 'miscellaneousCharges', sent, products);
  const lines = sent.map((entered, i) => {
    const line = converted(entered, shipment);
    if (!adjustments && !miscellaneous && line.allocatedAdjustments === undefined) return line;
    const shared = {
      ...line,
      allocatedAdjustments: adjustments?.[i] ?? '0',
      allocatedMiscellaneous: miscellaneous?.[i] ?? '0',
    };
    if (
      shipment.type === 'PURCHASE_SHIPMENT' &&
      bookedAmount(line) !== null &&
      decimal.compare(lineTotal(shared), '0') < 0 &&
      hasAllRates(shipment)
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

const storedRate = ({ currency, exchangeRate }: InCurrency): Rate | null => (currency === null ? '1' : exchangeRate);

const hasAllRates = (shipment: Shipment): boolean =>
  CHARGE_LISTS.every((list) => shipment[list].every((charge) => storedRate(currencyOfCharge(charge, shipment))));

function converted(line: ShipmentLine, { currency, exchangeRate }: InCurrency): ShipmentLine {
  if (currency === null && line.convertedAmount === undefined) return line;
  const { convertedAmount, ...own } = line;
  if (currency === null) return own;
  const amount = lineAmount(line);
  return { ...own, convertedAmount: amount && exchangeRate && convert(amount, exchangeRate) };
}

/** Each share is converted by itself, like a line's amount, so that a discount of all of it leaves exactly nothing. */
function shareAll(shipment: Shipment, list: ChargeList, lines: DocumentLine[], products: Products): Decimal[] | null {
  if (!shipment[list].length) return null;
  requireFitting(shipment[list], { ...shipment, lines }, products, list);
  const shares = shipment[list].map((charge, i) => {
    const rate = storedRate(currencyOfCharge(charge, shipment));
    const parts = share(charge, lines, products, `${list}[${i}]`);
    return rate ? parts.map((part) => convert(part, rate)) : [];
  });
  return lines.map((_, i) => decimal.sum(shares.map((each) => each[i] ?? '0')));
}

function share(
  { amount, allocateBy, product }: Charge,
  lines: DocumentLine[],
  products: Products,
  path: string,
): Decimal[] {
  const weigh = (by: Charge['allocateBy']): Decimal[] =>
    weightsOf(by, lines, products).map((weight, i) =>
      product === undefined || lines[i]?.product === product ? weight : '0',
    );
  const weights = weigh(allocateBy);
  if (!weights.every(decimal.isZero)) return decimal.share(amount, weights);
  // Freight is often known before the prices are, and one product's lines differ only in their units.
  if (allocateBy === 'SUBTOTAL' || product !== undefined) return decimal.share(amount, weigh('QUANTITY'));
  throw invalid(
    `No product here has a ${allocateBy.toLowerCase()}. Give them one, or share by QUANTITY.`,
    `${path}.allocateBy`,
  );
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

/** Quantity times price, in the company's currency. Null for a line with no price. */
export const bookedAmount = (line: ShipmentLine): Decimal | null =>
  line.convertedAmount === undefined ? lineAmount(line) : line.convertedAmount;

/** A purchase line's landed cost, or a sale line's income, in the company's currency. */
export const lineTotal = (line: ShipmentLine): Decimal => decimal.add(bookedAmount(line) ?? '0', allocatedTo(line));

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
