import { type Instant, type Rate, pairUp } from '@tallyhouse/domain';
import { type Charge, fillPrices, ownRate, requireRate, takesPricesOf, withChargeRates } from '@tallyhouse/lines';
import type { StepContext } from '../goods/step-context';
import { CHARGE_LISTS, withLines } from './pricing.rules';
import type { Shipment, ShipmentLine } from './shipment.entity';

/** Whether any of its amounts needs a rate. */
export const needsRates = (shipment: Shipment): boolean =>
  shipment.currency !== null || CHARGE_LISTS.some((list) => shipment[list].some(({ currency }) => currency));

/** When its goods first left or arrived, which is the day whose rates it keeps. */
export const postedOn = ({ shippedAt, receivedAt }: Shipment): Instant | null => shippedAt ?? receivedAt;

export const hasAmounts = (shipment: Shipment): boolean =>
  shipment.lines.some(({ unitPrice }) => unitPrice !== null) || CHARGE_LISTS.some((list) => shipment[list].length);

/** With no rate sent, it keeps the one that it has. */
export function withOwnRate(shipment: Shipment, sent: Rate | null | undefined): Shipment {
  return { ...shipment, exchangeRate: ownRate(shipment.currency, sent ?? shipment.exchangeRate) };
}

type Table = Pick<StepContext, 'directory' | 'calendar'>;

/** Takes from the table each rate that it lacks. A rate that is missing there too is refused. */
export function withRates(shipment: Shipment, at: Instant, { directory, calendar }: Table): Shipment {
  const [day, rates] = [calendar.dayOf(at), directory.exchangeRates];
  const rated = { ...shipment, exchangeRate: shipment.currency && requireRate(shipment, day, rates) };
  for (const list of CHARGE_LISTS) rated[list] = withChargeRates(shipment[list], shipment, day, rates, list);
  return rated;
}

/** The shipment as a step on this date posts it. */
export function atPostingRates(shipment: Shipment, stepContext: StepContext): Shipment {
  if (!needsRates(shipment)) return shipment;
  const rated = withRates(shipment, stepContext.at ?? stepContext.stamp.at, stepContext);
  return withLines(rated, rated.lines, stepContext.directory.products);
}

/** Charges are replaced as a whole. One that is sent again with no rate keeps the one that it was posted at. */
export function keepRates(sent: Charge[], posted: Charge[]): Charge[] {
  const before = pairUp(sent, posted, [
    ({ currency, description, amount }) => `${currency} ${amount} ${description}`,
    ({ currency, description }) => `${currency} ${description}`,
  ]);
  return sent.map((charge, i) => {
    const exchangeRate = charge.currency && !charge.exchangeRate && before[i]?.exchangeRate;
    return exchangeRate ? { ...charge, exchangeRate } : charge;
  });
}

export const withSalePrices = (shipment: Shipment, lines: ShipmentLine[], sale: Shipment): ShipmentLine[] =>
  takesPricesOf(sale, `Sale ${sale.id}`, shipment.currency, lines) ? fillPrices(lines, sale.lines) : lines;
