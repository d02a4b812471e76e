import { type Twin, iso, millionths } from '../twin';

export async function buy(twin: Twin) {
  const doc = twin.begin('shipment', 'bought', 14);
  const cents = twin.random.int(1, 5000);
  const input = {
    type: 'PURCHASE_SHIPMENT',
    destination: doc.place,
    advanceTo: 'SHIPMENT_DELIVERED',
    lines: twin.lines(doc, { unitPrice: cents / 100 }),
  };
  const order = twin.random.chance(25) ? `${doc.id}-PO` : undefined;
  const { destination, lines } = input;
  if (order)
    await twin.submit(
      'orderCreate',
      { type: 'PURCHASE_ORDER', orderId: order, destination, lines, commit: true },
      true,
    );
  const bought = twin.moveOf(doc, doc.units, 'buy', { money: millionths(cents), order, late: [] });
  await twin.create(doc, 'shipmentCreate', { ...input, order }, [bought]);
}

export async function billLate(twin: Twin) {
  const purchase = twin.random.pick(twin.docs.filter(({ stage }) => stage === 'bought'));
  if (!purchase) return;
  const { late } = twin.model.moves.find(({ doc }) => doc === purchase.id)!;
  const [time, cents] = [twin.time(late!.at(-1)?.time ?? purchase.time, false), twin.random.int(1, 5000)];
  late!.push({ time, money: millionths(cents) });
  const prices = [{ product: purchase.product, unitPrice: cents / 100 }];
  await twin.submit('shipmentCostsUpdate', { id: purchase.id, prices, date: iso(time) }, true);
  twin.tally.lateBills += 1;
}

export async function sendBack(twin: Twin) {
  const bought = twin.random.pick(twin.model.posted.filter(({ how, order }) => how === 'buy' && order).slice(-4));
  if (!bought) return;
  const { product, place, order } = bought;
  const doc = { ...twin.begin('shipment', 'other', bought.units), product, place };
  const lines = twin.lines(doc, { unitPrice: 7 });
  const input = { type: 'PURCHASE_RETURN', origin: place, order, advanceTo: 'SHIPMENT_SHIPPED', lines };
  const sent = twin.moveOf(doc, -doc.units, 'out', { order, money: millionths(700) });
  if (await twin.create(doc, 'shipmentCreate', input, [sent], true)) twin.tally.sentBack += 1;
}
