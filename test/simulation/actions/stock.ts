import type { Move } from '../model';
import { type Doc, type Twin, iso, millionths } from '../twin';
import { returned } from './sales';

function elsewhere(twin: Twin, doc: Doc) {
  return (doc.to = twin.random.pick(twin.places.filter((place) => place !== doc.place)));
}

export async function send(twin: Twin) {
  const doc = twin.begin('shipment', 'sent');
  const input = {
    type: 'TRANSFER',
    origin: doc.place,
    destination: elsewhere(twin, doc),
    advanceTo: 'SHIPMENT_SHIPPED',
    lines: twin.lines(doc),
  };
  await twin.create(
    doc,
    'shipmentCreate',
    input,
    twin.shift(doc, doc.units, 'hand', 'transit', [doc.place, doc.to!]),
    true,
  );
}

export async function move(twin: Twin) {
  const doc = twin.begin('quickTransfer', 'other');
  const input = { origin: doc.place, destination: elsewhere(twin, doc), lines: twin.lines(doc) };
  await twin.create(
    doc,
    'quickTransferCreate',
    input,
    twin.shift(doc, doc.units, 'hand', 'hand', [doc.place, doc.to!]),
    true,
  );
}

export async function build(twin: Twin) {
  const doc = twin.begin('build', 'started', 4);
  doc.to = twin.random.pick(twin.products.filter((product) => product !== doc.product));
  const input = {
    product: doc.to,
    quantity: 3,
    location: doc.place,
    components: twin.lines(doc),
    laborCost: 1.01,
    advanceTo: 'PRUN_STARTED',
  };
  await twin.create(
    doc,
    'buildCreate',
    input,
    [twin.moveOf(doc, -doc.units, 'use'), twin.moveOf(doc, doc.units, 'shift', { state: 'wip' })],
    true,
  );
}

/** Takes a packed shipment, a transfer or a started build one step on. */
export async function advance(twin: Twin) {
  const doc = twin.recent('packed', 'sent', 'started');
  if (!doc) return;
  doc.time = twin.time(doc.time);
  const step = (mutation: string, stage: Doc['stage'], moves: Move[], more = {}) => {
    doc.stage = stage;
    return twin.submit(mutation, { id: doc.id, date: iso(doc.time), ...more }, twin.model.change(doc.id, moves));
  };
  if (doc.stage === 'started') {
    const made = twin.moveOf(doc, 3, 'make', { product: doc.to, money: millionths(101) });
    await step('buildComplete', 'other', [twin.moveOf(doc, -doc.units, 'shift', { state: 'wip' }), made]);
  } else if (doc.stage === 'packed') {
    if (twin.random.chance(30)) await step('shipmentUnpack', 'unpacked', twin.shift(doc, doc.units, 'packed', 'hand'));
    else await step('shipmentShip', 'sold', [twin.moveOf(doc, -doc.units, 'out', { state: 'packed' })]);
  } else {
    const [units, closeShort] = [twin.random.int(1, doc.units), twin.random.chance(25)];
    const moves = twin.shift(doc, units, 'transit', 'hand', [doc.to!, doc.to!]);
    doc.units -= units;
    if (closeShort && doc.units) moves.push(twin.moveOf(doc, -doc.units, 'out', { state: 'transit', place: doc.to }));
    await step('shipmentReceive', doc.units && !closeShort ? 'sent' : 'other', moves, {
      closeShort,
      lines: twin.lines({ ...doc, units }),
    });
  }
}

export async function vary(twin: Twin) {
  const doc = twin.begin('variance', 'other');
  if (twin.random.chance(60)) doc.units *= -1;
  await twin.create(
    doc,
    'varianceCreate',
    { type: 'FACILITY', facility: doc.place, commit: true, lines: twin.lines(doc) },
    [twin.moveOf(doc, doc.units, doc.units < 0 ? 'out' : 'find')],
  );
}

export async function count(twin: Twin) {
  const doc = twin.begin('variance', 'other', 25);
  const { id, time, product, place, units } = doc;
  const cents = twin.random.chance(30) ? twin.random.int(1, 5000) : 0;
  const lines = [{ product, count: units, unitCost: cents ? cents / 100 : undefined }];
  const count = { doc: id, time, closing: time % 1 && time + 0.5, product, place, units, money: millionths(cents) };
  await twin.create(
    doc,
    'varianceCreate',
    { type: 'FACILITY_COUNT', facility: place, commit: true, lines },
    [],
    false,
    [count],
  );
}

export async function cancel(twin: Twin) {
  const doc = twin.recent('sold', 'packed', 'unpacked', 'sent', 'bought', 'started', 'other');
  if (!doc) return;
  if (returned(twin, doc)) await twin.submit('shipmentCancel', { id: doc.id }, false, 'EXCEEDS_SOURCE');
  else if (await twin.submit(`${doc.kind}Cancel`, { id: doc.id }, twin.model.change(doc.id, [], { cancel: true })))
    doc.stage = 'canceled';
}
