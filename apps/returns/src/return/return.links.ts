import { oncePerRequest } from '@tallyhouse/collections';
import {
  type OrderRecord,
  type ReturnableLot,
  type SaleRecord,
  canceledReceiptsQuestion,
  returnableLotsQuestion,
  shippedSalesQuestion,
} from '@tallyhouse/contracts';
import { type Currency, documentRef, groupBy, idOf, invalid, notFound } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { currencyOfParty, resolveOrder, resolveParty } from '@tallyhouse/lines';
import type { Return } from './return.entity';
import type { CreateInput } from './return.inputs';
import { type Links, withoutReceipts } from './return.rules';

/** The shipped sales that a return reverses: the one that it names, or else its order's. */
export async function salesOf(
  context: Context,
  { sale, orderId }: Pick<Links, 'sale' | 'orderId'>,
): Promise<SaleRecord[]> {
  const asked = sale !== null ? { sale } : orderId !== null && { order: orderId };
  if (!asked) return [];
  return oncePerRequest(context, JSON.stringify(asked), () =>
    context.peers.ask('shipments', shippedSalesQuestion, asked),
  );
}

/** The lots of these sales that have not come back. */
export async function lotsOf({ peers }: Context, sales: readonly SaleRecord[]): Promise<ReturnableLot[]> {
  if (!sales.length) return [];
  return peers.ask('stock-ledger', returnableLotsQuestion, {
    sales: sales.map(({ id }) => documentRef('shipment', id)),
  });
}

interface Linked {
  links: Links;
  /** What its goods were sold in, as documents store it. */
  soldIn: Currency | null;
  /** The sales that the return reverses. */
  sales: SaleRecord[];
  /** Those, and the other sales of its order. */
  related: SaleRecord[];
}

/** Checks that the customer, order and sale belong together, and fills in those that follow from the others. */
export async function resolveLinks(
  context: Context,
  sent: Pick<CreateInput, 'customer' | 'order' | 'saleShipment'>,
): Promise<Linked> {
  const sale = sent.saleShipment ? idOf('shipment', sent.saleShipment) : null;
  const orderId = sent.order ? idOf('order', sent.order) : null;
  const [sales, order] = await Promise.all([salesOf(context, { sale, orderId }), salesOrderOf(context, orderId)]);
  const [first] = sales;
  if (sale !== null && !first) throw notFound('shipped sale', sale, 'saleShipment');
  if (first && orderId !== null && first.order !== orderId)
    throw invalid(`Sale ${first.id} is not a shipment of order ${orderId}.`, 'order');
  const known = order?.party ?? first?.customer ?? null;
  const customer = sent.customer ? resolveParty(context, sent.customer, 'customer', 'CUSTOMER').key : known;
  if (known !== null && customer !== known)
    throw invalid('The goods were sold to another customer. Leave the customer out.', 'customer');
  const links = { customer, orderId: orderId ?? first?.order ?? null, sale };
  const source = first ?? order;
  const soldIn = source ? source.currency : currencyOfParty(context, customer);
  return {
    links,
    soldIn,
    sales,
    related: sale && links.orderId ? await salesOf(context, { ...links, sale: null }) : sales,
  };
}

async function salesOrderOf(context: Context, orderId: string | null): Promise<OrderRecord | null> {
  if (orderId === null) return null;
  const order = await resolveOrder(context, orderId);
  if (order.type !== 'SALES_ORDER') throw invalid(`Order ${orderId} is not a sales order.`, 'order');
  return order;
}

/** The canceled shipments of returns. Asking shows a cancellation at once, before its event has come. */
export async function canceledReceipts({ peers }: Context, ids: readonly string[]): Promise<Map<string, string[]>> {
  const rows = await peers.ask('shipments', canceledReceiptsQuestion, { returns: [...ids] });
  const byReturn = [...groupBy(rows, ({ returnId }) => returnId)];
  return new Map(byReturn.map(([id, found]) => [id, found.map(({ shipment }) => shipment)]));
}

/** For reads: the return as it stands. */
export async function upToDate(document: Return, context: Context): Promise<Return> {
  if (!document.lines.some(({ receipts }) => receipts.length)) return document;
  const canceled = await context.load('canceledReceipts', document.id, (ids) => canceledReceipts(context, ids));
  return withoutReceipts(document, canceled ?? []);
}
