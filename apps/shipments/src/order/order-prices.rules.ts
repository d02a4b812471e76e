import type { OrderLineRecord } from '@tallyhouse/contracts';
import { type Decimal, decimal, fold, groupBy, present, unitsOf, wholeCases } from '@tallyhouse/domain';
import { lineUnits, priceIn } from '@tallyhouse/lines';
import type { ShipmentLine } from '../shipment/shipment.entity';

/** An order line, and its units that no receipt has filled. */
interface Opening {
  ordered: OrderLineRecord;
  left: Decimal;
}

/** Units that one order line prices. */
interface Part {
  ordered: OrderLineRecord;
  units: Decimal;
}

/** Whether a receipt's prices can depend on what the order's other receipts took. */
export function hasSeveralPrices(ordered: readonly OrderLineRecord[]): boolean {
  return [...groupBy(ordered, ({ product }) => product).values()].some(
    (lines) => new Set(lines.map(({ packing, unitPrice }) => `${packing} ${unitPrice}`)).size > 1,
  );
}

/** The lines as they were entered: whole, and with none of the prices that their order gave them. */
export function asEntered(lines: readonly ShipmentLine[]): ShipmentLine[] {
  const entered: ShipmentLine[] = [];
  for (const { pricedBy, splitOff, ...line } of lines) {
    const before = entered.at(-1);
    if (!pricedBy) entered.push(line);
    else if (splitOff && before?.unitPrice === null) before.quantity = decimal.add(before.quantity, line.quantity);
    else entered.push({ ...line, unitPrice: null });
  }
  return entered;
}

/**
 * Prices a receipt's unpriced lines by filling the order's lines for their product in order, after the lines that were
 * `received` on other shipments. A line that reaches over two prices becomes two lines.
 */
export function priceReceipt(
  lines: readonly ShipmentLine[],
  ordered: readonly OrderLineRecord[],
  received: readonly ShipmentLine[],
): ShipmentLine[] {
  const entered = asEntered(lines);
  const openings = groupBy(
    ordered.map((line) => ({ ordered: line, left: lineUnits(line) })),
    (opening) => opening.ordered.product,
  );
  const openingsFor = (line: ShipmentLine): Opening[] => inTurn(openings.get(line.product) ?? [], line);
  // Goods fill the line that priced them, or that has their price, so a canceled receipt reopens its own line.
  const unmatched = [...received, ...entered.filter(({ unitPrice }) => unitPrice !== null)].flatMap((line) =>
    (line.pricedBy ?? [{ orderLine: null, units: lineUnits(line) }]).map(({ orderLine, units }) => {
      const own = openingsFor(line).filter(({ ordered }) =>
        orderLine === null ? priceIn(line, ordered) === line.unitPrice : ordered.id === orderLine,
      );
      return { line, units: fill(own, units).beyond };
    }),
  );
  for (const { line, units } of unmatched) fill(openingsFor(line), units);
  return entered.flatMap((line) => {
    const inOrder = openings.get(line.product);
    if (line.unitPrice !== null || !inOrder) return [line];
    const { parts, beyond } = fill(openingsFor(line), lineUnits(line));
    return split(line, [...parts, { ordered: lastPaid(inOrder), units: beyond }]);
  });
}

/** Gives each unpriced line of a pack job the price of its line among those of the purchase orders. */
export function pricePackJob(lines: readonly ShipmentLine[], bought: readonly OrderLineRecord[]): ShipmentLine[] {
  const byId = new Map<unknown, OrderLineRecord>(bought.map((line) => [line.id, line]));
  return lines.map((line) => {
    const ordered = byId.get(line.orderLine);
    if (!ordered || (line.unitPrice !== null && !line.pricedBy)) return line;
    return {
      ...line,
      unitPrice: priceIn(line, ordered),
      pricedBy: [{ orderLine: ordered.id, units: lineUnits(line) }],
    };
  });
}

/** In the order's own order, except that goods go first to a line that asked for their lot, or for their case. */
function inTurn(openings: Opening[], { lot, packing }: ShipmentLine): Opening[] {
  const closeness = ({ ordered }: Opening): number =>
    2 * Number(!!lot && fold(ordered.lot) === fold(lot)) + Number(!!packing && ordered.packing === packing);
  return openings.filter(({ left }) => !decimal.isZero(left)).sort((a, b) => closeness(b) - closeness(a));
}

function fill(openings: Opening[], wanted: Decimal): { parts: Part[]; beyond: Decimal } {
  const parts: Part[] = [];
  let beyond = wanted;
  for (const opening of openings) {
    if (decimal.isZero(beyond)) break;
    const units = decimal.min(beyond, opening.left);
    if (!decimal.isZero(units)) parts.push({ ordered: opening.ordered, units });
    opening.left = decimal.subtract(opening.left, units);
    beyond = decimal.subtract(beyond, units);
  }
  return { parts, beyond };
}

/** The line that prices what goes beyond the order. A bonus line does not make that free. */
function lastPaid(openings: Opening[]): OrderLineRecord {
  const paid = openings.findLast(({ ordered: { unitPrice } }) => unitPrice !== null && !decimal.isZero(unitPrice));
  return present(paid ?? openings.at(-1), 'an order line').ordered;
}

/** Cases stay whole: one that holds units of two order lines costs what its units do. */
function split(line: ShipmentLine, parts: Part[]): ShipmentLine[] {
  const queue = parts.map(({ ordered, units }) => ({ ordered, left: units }));
  const pieces: ShipmentLine[] = [];
  for (let left = line.quantity; !decimal.isZero(left);) {
    const next = present(
      queue.find((each) => !decimal.isZero(each.left)),
      'a part of the line',
    );
    const fitting = wholeCases(next.left, line.packing);
    const quantity = decimal.min(left, decimal.isZero(fitting) ? '1' : fitting);
    const held = fill(queue, unitsOf(quantity, line.packing)).parts;
    const unitPrice = blended(line, held);
    const pricedBy = held.map(({ ordered, units }) => ({ orderLine: ordered.id, units }));
    const before = pieces.at(-1);
    if (before?.unitPrice === unitPrice) {
      before.quantity = decimal.add(before.quantity, quantity);
      before.pricedBy?.push(...pricedBy);
    } else pieces.push({ ...line, quantity, unitPrice, pricedBy, ...(before && { splitOff: true }) });
    left = decimal.subtract(left, quantity);
  }
  return pieces;
}

/** The mean price of the parts that have one, in the line's packing. */
function blended(line: ShipmentLine, parts: Part[]): Decimal | null {
  const priced = parts.flatMap(({ ordered, units }) => {
    const price = priceIn(line, ordered);
    return price === null ? [] : [{ price, units }];
  });
  if (priced.length < 2) return priced[0]?.price ?? null;
  const amount = decimal.sum(priced.map(({ price, units }) => decimal.multiply(price, units)));
  return decimal.divide(amount, decimal.sum(priced.map(({ units }) => units)));
}
