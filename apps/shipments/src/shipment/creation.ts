import {
  type Decide,
  type Dependencies,
  type StoredDocument,
  type Work,
  busy,
  fillPrices,
  resolveLines,
  resolveOrder,
  take,
} from '@tallyhouse/documents';
import { Refusal, idOf, invalid, notFound } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { occasionOf } from '../goods/occasion';
import { followOrder, requireFillable } from '../order/order.rules';
import { withLines } from './pricing.rules';
import { resolveDetails, resolveRoute } from './references';
import { route } from './route.rules';
import { CONSOLIDATION, type Shipment, shipments } from './shipment.entity';
import type { CreateInput } from './shipment.inputs';
import { advance, cannot, draft, open } from './shipment.rules';

/** A return can name an earlier sale of its bulk mutation by the id chosen for it, or as its order's, like 891-2. */
export const RETURN_AFTER_SALE: Dependencies = {
  gives: ({ type, shipmentId, order }) => (type === 'SALES_SHIPMENT' ? [shipmentId ?? order] : []),
  needs: ({ saleShipment: sale }) => (typeof sale === 'string' ? [sale, sale.replace(/-\d+$/, '')] : []),
};

/** With no order, sale or chosen id, deciding takes no query. */
export async function prepareCreation(input: CreateInput, context: Context): Promise<Decide> {
  const { type, advanceTo } = input;
  if (input.saleShipment && type !== 'SALES_RETURN')
    throw invalid('Only a SALES_RETURN reverses a sale.', 'saleShipment');
  const order = input.order ? await resolveOrder(context, input.order) : null;
  if (order) requireFillable(order, type);
  const sent = resolveRoute(context, type, input);
  const places = order ? followOrder(context, order, type, sent) : sent;
  const details = resolveDetails(context, input);
  const ownLines = resolveLines(context, input.lines);

  return async (work) => {
    const occasion = occasionOf(work, input.date);
    const sale = input.saleShipment ? await reversedSale(work, input.saleShipment, places.party ?? null) : null;
    const blank = open(await identify(work, input.shipmentId ?? null, order?.id ?? null), type);
    const next = {
      party: places.party ?? sale?.party ?? null,
      origin: places.origin ?? null,
      destination: places.destination ?? null,
    };
    const header: Shipment = {
      ...route(blank, next, context.directory),
      ...details,
      ...(order && { orderId: order.id, orderType: order.type, orderDate: order.orderDate }),
      saleShipment: sale?.id ?? null,
      adjustments: input.adjustments ?? [],
      miscellaneousCharges: input.miscellaneousCharges ?? [],
    };
    const priceSource = sale ?? order;
    const shipment = withLines(
      header,
      priceSource ? fillPrices(ownLines, priceSource.lines) : ownLines,
      context.directory.products,
    );
    return take(shipments, advanceTo ? advance(shipment, advanceTo, occasion) : draft(shipment, occasion));
  };
}

/** The chosen id; else the order's with the next free suffix; else the next number. */
export async function identify(work: Work, chosen: string | null, order: string | null): Promise<StoredDocument> {
  if (chosen || !order) return work.createAs(shipments, chosen, 'shipmentId');
  const [row] = await work.query<{ made: number }>(
    'SELECT count(*)::integer AS made FROM shipment WHERE order_id = $1 AND starts_with(id, $2)',
    [order, `${order}-`],
  );
  let suffix = (row?.made ?? 0) + 1;
  while (await work.exists(shipments, `${order}-${suffix}`)) suffix += 1;
  return work.createUnchecked(shipments, `${order}-${suffix}`);
}

/** The ledger holds the quantities and the date against the sale. */
export async function reversedSale(work: Work, reference: string, customer: number | null): Promise<Shipment> {
  const sale = await work.find(shipments, reference);
  if (!sale && (await work.exists(shipments, idOf(shipments.kind, reference)))) throw busy('The sale', 'saleShipment');
  if (!sale) throw notFound('shipment', reference, 'saleShipment');
  if (sale.type !== 'SALES_SHIPMENT' || sale.consolidationStatus === CONSOLIDATION) {
    throw invalid(`Shipment ${sale.id} sold no stock. Name the sale that the goods left on.`, 'saleShipment');
  }
  if (sale.status !== 'SHIPMENT_SHIPPED')
    throw new Refusal('WRONG_STATUS', cannot(sale, 'returned').message, 'saleShipment');
  if (customer !== null && sale.party !== null && customer !== sale.party) {
    throw invalid(`Shipment ${sale.id} went to another customer.`, 'saleShipment');
  }
  return sale;
}
