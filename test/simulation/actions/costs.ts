import { METHODS, type Twin, iso, millionths } from '../twin';

/** The first two products keep their methods, so that their averages and layers have long histories. */
export async function changeMethod(twin: Twin) {
  const doc = { ...twin.begin('costMethodChange', 'other'), product: twin.random.pick(twin.products.slice(2)) };
  const method = doc.product === twin.products[2] ? 'STANDARD' : twin.random.pick(METHODS);
  const cents = twin.random.int(1, 5000);
  const input = { product: doc.product, method, standardCost: method === 'STANDARD' ? cents / 100 : null };
  await twin.create(doc, 'costMethodChange', input, [twin.moveOf(doc, 0, 'set', { method, money: millionths(cents) })]);
  twin.tally.methodChanges += 1;
}

export async function revalue(twin: Twin) {
  const cents = twin.random.int(1, 5000);
  const purchase = twin.random.chance(70) && twin.recent('bought');
  if (purchase) {
    const bought = twin.model.moves.find((move) => move.doc === purchase.id)!;
    if ((bought.late!.at(-1)?.money ?? bought.money) !== millionths(cents))
      Object.assign(bought, { money: millionths(cents), late: [] });
    await twin.submit(
      'shipmentCostsUpdate',
      { id: purchase.id, prices: [{ product: purchase.product, unitPrice: cents / 100 }] },
      true,
    );
  } else {
    const doc = twin.begin('averageCostChange', 'other');
    const input = { product: doc.product, averageCost: cents / 100 };
    if (twin.model.methodAt(doc.product, doc.time) === 'STANDARD')
      await twin.submit('averageCostChange', { ...input, date: iso(doc.time) }, false, 'INVALID_INPUT');
    else await twin.create(doc, 'averageCostChange', input, [twin.moveOf(doc, 0, 'set', { money: millionths(cents) })]);
  }
}
