import { invalid } from '@tallyhouse/domain';
import { type Context, handOn } from '@tallyhouse/graph';
import { currencyOfParty, ownRate, resolveLines, resolveOrder, storedCurrency } from '@tallyhouse/lines';
import { type Decide, type Dependencies, take } from '@tallyhouse/write-path';
import { stepContextOf } from '../goods/step-context';
import { withOrderPrices } from '../order/order-prices.store';
import { followOrder, requireFillable } from '../order/order.rules';
import { withSalePrices } from './currency.rules';
import { withLines } from './pricing.rules';
import { route } from './route.rules';
import { resolveChargeLists, resolveDetails, resolveRoute } from './shipment.changes';
import { shipments } from './shipment.document';
import type { Shipment } from './shipment.entity';
import type { CreateInput } from './shipment.inputs';
import { fillsOrder } from './shipment.kinds';
import { advance, draft, open } from './shipment.rules';
import { identify, reversedSale } from './shipment.store';

const isUnpriced = (line: unknown): boolean => ((line as { unitPrice?: unknown } | null)?.unitPrice ?? null) === null;

/**
 * A return can name an earlier sale of its bulk mutation by the id chosen for it, or as its order's, like 891-2. An
 * unpriced receipt must know whether the earlier ones of its order were accepted.
 */
export const CREATE_DEPENDENCIES: Dependencies = {
  gives: ({ type, shipmentId, order }) => {
    if (type === 'PURCHASE_SHIPMENT') return [order];
    return type === 'SALES_SHIPMENT' ? [shipmentId ?? order] : [];
  },
  needs: ({ type, saleShipment: sale, order, lines }) => {
    if (type === 'PURCHASE_SHIPMENT') return Array.isArray(lines) && lines.some(isUnpriced) ? [order] : [];
    return typeof sale === 'string' ? [sale, sale.replace(/-\d+$/, '')] : [];
  },
};

/** With no order, sale or chosen id, deciding takes no query. */
export async function prepareCreate(input: CreateInput, context: Context): Promise<Decide> {
  const {
    type,
    shipmentId,
    order: orderReference,
    party,
    origin,
    destination,
    saleShipment,
    lines,
    currency: sentCurrency,
    exchangeRate,
    adjustments,
    miscellaneousCharges,
    advanceTo,
    date,
    ...rest
  } = input;
  if (saleShipment && type !== 'SALES_RETURN') throw invalid('Only a SALES_RETURN reverses a sale.', 'saleShipment');
  const order = orderReference ? await resolveOrder(context, orderReference) : null;
  if (order) requireFillable(order, type);
  const sent = resolveRoute(context, type, { party, origin, destination });
  const places = order ? followOrder(context, order, type, sent) : sent;
  const details = resolveDetails(context, handOn(rest));
  const ownLines = resolveLines(context, lines);
  const charges = resolveChargeLists(context, { adjustments, miscellaneousCharges });

  return async (write) => {
    const stepContext = stepContextOf(write, date);
    const sale = saleShipment ? await reversedSale(write, saleShipment, places.party ?? null) : null;
    const blank = open(await identify(write, shipmentId ?? null, order?.id ?? null), type);
    const next = {
      party: places.party ?? sale?.party ?? null,
      origin: places.origin ?? null,
      destination: places.destination ?? null,
    };
    const source = sale ?? order;
    const usual = source ? source.currency : currencyOfParty(context, next.party);
    const currency = sentCurrency ? storedCurrency(context, sentCurrency) : usual;
    const header: Shipment = {
      ...route(blank, next, context.directory),
      ...(order?.shipTo && fillsOrder(blank) && { shipTo: order.shipTo }),
      ...details,
      ...(order && { orderId: order.id, orderType: order.type, orderDate: order.orderDate }),
      saleShipment: sale?.id ?? null,
      currency,
      exchangeRate: ownRate(currency, exchangeRate),
      adjustments: charges.adjustments ?? [],
      miscellaneousCharges: charges.miscellaneousCharges ?? [],
    };
    const priced = sale
      ? withSalePrices(header, ownLines, sale)
      : await withOrderPrices(write, header, ownLines, order, advanceTo ? 'posting' : 'draft');
    const shipment = withLines(header, priced, context.directory.products);
    return take(shipments, advanceTo ? advance(shipment, advanceTo, stepContext) : draft(shipment, stepContext));
  };
}
