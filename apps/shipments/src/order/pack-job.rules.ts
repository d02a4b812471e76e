import type { OrderLineRecord } from '@tallyhouse/contracts';
import { distinct, invalid } from '@tallyhouse/domain';
import { type InCurrency, currencyName } from '@tallyhouse/lines';
import type { StepContext } from '../goods/step-context';
import { withLines } from '../shipment/pricing.rules';
import type { Shipment } from '../shipment/shipment.entity';
import { pricePackJob } from './order-prices.rules';

/** A purchase order's line, with that order's id and currency. */
export type BoughtLine = OrderLineRecord & Pick<InCurrency, 'currency'> & { order: string };

/** Gives a pack job the prices of its purchase orders, and so their currency. */
export function withBoughtPrices(
  job: Shipment,
  bought: readonly BoughtLine[],
  products: StepContext['directory']['products'],
): Shipment {
  if (!bought.length) return job;
  const orders = new Map<unknown, string>(bought.map(({ id, order }) => [id, order]));
  const lines = pricePackJob(job.lines, bought).map((line) => ({ ...line, boughtOn: orders.get(line.orderLine) }));
  const currencies = new Map<unknown, InCurrency['currency']>(bought.map(({ id, currency }) => [id, currency]));
  const used = distinct(
    lines
      .filter(({ unitPrice }) => unitPrice !== null)
      .map(({ pricedBy, orderLine }) =>
        pricedBy && currencies.has(orderLine) ? (currencies.get(orderLine) ?? null) : job.currency,
      ),
  );
  if (used.length > 1)
    throw invalid(
      `These goods are priced in ${used.map(currencyName).join(' and ')}. Give each currency an allocation of its own.`,
    );
  const [currency = job.currency] = used;
  if (currency === job.currency) return { ...job, lines };
  return withLines({ ...job, currency, exchangeRate: null }, lines, products);
}
