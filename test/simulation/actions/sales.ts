import { sum } from '../model';
import type { Doc, Twin } from '../twin';

function outbound(twin: Twin, stage: Doc['stage']) {
  const doc = twin.begin('shipment', stage);
  const claim = twin.random.chance(50) ? twin.random.pick(twin.model.claims) : undefined;
  if (claim) twin.model.orders.set(Object.assign(doc, { product: claim.product, place: claim.place }).id, claim.order);
  return { doc, input: { type: 'SALES_SHIPMENT', origin: doc.place, order: claim?.order, lines: twin.lines(doc) } };
}

export async function sell(twin: Twin) {
  const { doc, input } = outbound(twin, 'sold');
  await twin.create(
    doc,
    'shipmentCreate',
    { ...input, advanceTo: 'SHIPMENT_SHIPPED' },
    [twin.moveOf(doc, -doc.units, 'out')],
    true,
  );
}

export async function pack(twin: Twin) {
  const { doc, input } = outbound(twin, 'packed');
  await twin.create(
    doc,
    'shipmentCreate',
    { ...input, advanceTo: 'SHIPMENT_PACKED' },
    twin.shift(doc, doc.units, 'hand', 'packed'),
    true,
  );
}

export function returned(twin: Twin, sale: Doc) {
  return sum(twin.model.moves.filter((move) => move.sale === sale.id).map(({ units }) => units));
}

export async function takeBack(twin: Twin) {
  const sale = twin.recent('sold');
  if (!sale) return;
  const doc = { ...twin.begin('shipment', 'other', 4), product: sale.product, time: twin.time(sale.time) };
  const input = {
    type: 'SALES_RETURN',
    destination: doc.place,
    saleShipment: sale.id,
    advanceTo: 'SHIPMENT_DELIVERED',
    lines: twin.lines(doc),
  };
  if (returned(twin, sale) + doc.units > sale.units)
    await twin.submit('shipmentCreate', input, false, 'EXCEEDS_SOURCE');
  else await twin.create(doc, 'shipmentCreate', input, [twin.moveOf(doc, doc.units, 'back', { sale: sale.id })]);
}

export async function order(twin: Twin) {
  const { claims } = twin.model;
  if (claims.length > 4)
    return void (await twin.submit('orderComplete', { id: claims.splice(twin.random.int(0, 4), 1)[0]!.order }, true));
  const doc = twin.begin('shipment', 'other', 12);
  claims.push({ order: doc.id, product: doc.product, place: doc.place, units: doc.units });
  await twin.submit(
    'orderCreate',
    { type: 'SALES_ORDER', orderId: doc.id, origin: doc.place, commit: true, lines: twin.lines(doc) },
    true,
  );
}
