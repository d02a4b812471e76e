// The rules of counting, picking, promising and returning, tried across the kinds of document.

import { api } from '../support/client';
import { newScene, on, verdict } from '../support/scene';

const ISSUES = ['sale', 'pack', 'supplierReturn', 'transfer', 'move', 'build'] as const;
const SHORT = 'INSUFFICIENT_STOCK';
const TOTAL = { scope: 'TOTAL' };
const SOON = { lotId: 'SOON', expiryDate: '2090-01-01' };
const LATE = { lotId: 'LATE', expiryDate: '2091-01-01' };
const EXPIRED = { lotId: 'OLD', expiryDate: '2024-06-30' };
const CASES = { packing: '12/1' };

describe('counts', () => {
  it('with no scope refuse to guess, name the items, and accept their total', async () => {
    const s = await newScene();
    await s.receipt([
      { quantity: 4, sublocation: s.a, ...SOON },
      { quantity: 1, sublocation: s.b, ...CASES },
    ]);
    const { reason } = await api.attempt('varianceCreate', s.input.count({ count: 15 }));
    for (const word of ['SOON', '12/1', 'ITEM', 'TOTAL']) expect(reason).toContain(word);
    const draft = await s.count({ count: 3, sublocation: s.a }, { commit: false });
    expect(await verdict('varianceCommit', { id: draft })).not.toBe('ok');
    await s.count({ count: 16 });
    await s.count([{ count: 12 }, { count: 3, sublocation: s.a, lotId: 'SOON' }]);
    expect(await s.stock()).toEqual({ 'a SOON': 3, 'b 12/1': 12 });
    await s.count({ count: 2 }, { scope: 'ITEM' });
    expect(await s.stock()).toEqual({ 'a SOON': 3, 'b 12/1': 12, floor: 2 });
  });

  it('with no scope do not double stock whose receipt into a bin comes later', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 10, unitPrice: 1, sublocation: s.a }, on('01-01'));
    await s.count({ count: 10 }, on('01-31'));
    await s.move({ quantity: 4, sublocation: s.a }, on('01-15', { destination: s.b }));
    expect(await s.stock()).toEqual({ a: 6, b: 4 });
  });

  it('take a total less its more specific lines, in any order, and give a gain to the newest', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 5, sublocation: s.a, ...SOON }, on('02-01'));
    await s.receipt(
      [
        { quantity: 5, sublocation: s.a, ...LATE },
        { quantity: 5, sublocation: s.b, ...LATE },
      ],
      on('01-01'),
    );
    await s.count([{ count: 12 }, { count: 4, sublocation: s.b }], TOTAL);
    expect(await s.stock()).toEqual({ 'a SOON': 7, 'a LATE': 5, 'b LATE': 4 });
    await s.count({ count: 0 }, { ...TOTAL, facility: s.a });
    expect(await s.stock()).toEqual({ 'b LATE': 4 });
  });

  it('take a loss out of a case, and count quarantine and expired lots but not what is packed', async () => {
    const s = await newScene();
    await s.receipt([{ quantity: 2, ...CASES }, { quantity: 3 }]);
    await s.pack({ quantity: 3 });
    await s.count({ count: 21 }, TOTAL);
    expect(await s.stock()).toEqual({ 'floor 12/1': 12, floor: 9 });
    await s.receipt(
      [
        { quantity: 1, sublocation: s.quarantine },
        { quantity: 1, ...EXPIRED },
      ],
      on('01-01'),
    );
    await s.count({ count: 0 }, TOTAL);
    expect(await s.stock()).toEqual({});
  });

  it('keep a scope through a draft and its edit', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 10, sublocation: s.a });
    const id = await s.count({ count: 9 }, { ...TOTAL, commit: false });
    await api.write('varianceUpdate', { id, lines: s.lines({ count: 8 }) });
    await api.write('varianceCommit', { id });
    expect(await s.stock()).toEqual({ a: 8 });
  });

  it('cannot gain a tracked product without its lot, or a second of one serial number', async () => {
    const s = await newScene({ product: { tracking: 'SERIAL' } });
    expect(await s.tries.count({ count: 1 }, TOTAL)).not.toBe('ok');
    await s.receipt(['S1', 'S2'].map((lotId) => ({ quantity: 1, lotId })));
    expect(await s.tries.count({ count: 3 }, TOTAL)).not.toBe('ok');
    expect(await s.tries.count({ count: 1.5 }, TOTAL)).not.toBe('ok');
    await s.count({ count: 1 }, TOTAL);
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 1 });
  });
});

describe('late paperwork', () => {
  it.each(ISSUES)('a %s picks what was there on its date, and cannot take more than a count met', async (kind) => {
    const s = await newScene();
    await s.receipt({ quantity: 10, unitPrice: 1, ...LATE }, on('01-01'));
    await s.count({ count: 2, lotId: 'LATE' }, on('01-31'));
    expect(await s.tries[kind]({ quantity: 11 }, on('01-15'))).toBe(SHORT);
    await s.receipt({ quantity: 10, unitPrice: 1, ...SOON }, on('02-05'));
    await s[kind]({ quantity: 8 }, on('01-15'));
    expect(await s.stock()).toMatchObject({ 'floor LATE': 2, 'floor SOON': 10 });
    expect(await s.books()).toEqual({ gains: 0, losses: 0 });
  });

  it('does not make a bin the youngest by canceling what emptied it', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 5, sublocation: s.b }, on('01-01'));
    await api.write('shipmentCancel', { id: await s.sale({ quantity: 5 }, on('01-02')) });
    await s.receipt({ quantity: 5, sublocation: s.a }, on('01-03'));
    await s.sale({ quantity: 5 });
    expect(await s.stock()).toEqual({ a: 5 });
  });

  it('takes a lot that was good on its date, and later stock last, with a warning', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 3, unitPrice: 1, ...EXPIRED }, on('01-01'));
    await s.receipt({ quantity: 5, unitPrice: 1, ...SOON }, on('03-01'));
    const id = await s.sale({ quantity: 4 }, on('02-01'));
    expect(await s.stock()).toEqual({ 'floor SOON': 4 });
    expect(JSON.stringify(await s.history('warningList', `documentUrl: "${id}"`))).toMatch(/negative/i);
  });

  it('keeps the guard before a count for a loss, a canceled receipt, an earlier count and a bulk', async () => {
    const s = await newScene();
    const id = await s.receipt({ quantity: 10, unitPrice: 1 }, on('01-01'));
    await s.count({ count: 10 }, on('01-31'));
    const sales = [6, 6].map((quantity) => s.input.sale({ quantity }, on('01-10')));
    expect((await api.attempt('shipmentCreateMany', sales)).map((result: any) => result.code)).toEqual([
      undefined,
      SHORT,
    ]);
    expect(await s.tries.change({ quantity: -5 }, on('01-15'))).toBe(SHORT);
    expect(await s.tries.sale([{ quantity: 3 }, { quantity: 3 }], on('01-15'))).toBe(SHORT);
    expect(await verdict('shipmentCancel', { id })).toBe(SHORT);
    expect(await s.tries.count({ count: 0 }, on('01-05'))).toBe(SHORT);
  });

  it('may go below zero before a count where the location allows it', async () => {
    const s = await newScene({ facility: { allowNegativeStock: true } });
    await s.count({ count: 10, unitCost: 1 }, on('01-31'));
    await s.sale({ quantity: 5 }, on('01-15'));
    expect(await s.stock()).toEqual({ floor: 10 });
  });

  it('restates a count from a loss to a gain at its own cost, and back on a cancellation', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 1, unitPrice: 24, ...CASES }, on('01-01'));
    await s.receipt({ quantity: 2, unitPrice: 24, ...CASES }, on('01-02'));
    const count = await s.count({ count: 2, unitCost: 60, ...CASES }, on('01-31'));
    const id = await s.sale({ quantity: 2, ...CASES }, on('01-15'));
    expect(await s.books()).toEqual({ gains: -60, losses: 0 });
    expect(await api.get('variance', count, 'totalValuation')).toEqual({ totalValuation: 60 });
    await api.write('shipmentCancel', { id });
    expect(await s.books()).toEqual({ gains: 0, losses: 24 });
    await api.write('varianceCancel', { id: count });
    expect(await s.books('gains losses inventory')).toEqual({ gains: 0, losses: 0, inventory: 72 });
  });

  it('keeps a total true when a lot that it never met arrives before it', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 10, unitPrice: 1, sublocation: s.a, ...LATE }, on('01-01'));
    await s.count({ count: 15 }, on('01-31', TOTAL));
    await s.receipt({ quantity: 6, unitPrice: 1, sublocation: await s.bin(), ...SOON }, on('01-15'));
    expect(await s.stock()).toEqual({ 'a LATE': 10, SOON: 5 });
    expect(await s.books()).toEqual({ gains: 0, losses: 1 });
  });

  it('closes a day with its count, whether the day is on the document, the line or the commit', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 100, unitPrice: 1 }, on('01-01'));
    await s.count({ count: 90, countedAt: '2024-01-10' });
    await api.write('varianceCommit', { id: await s.count({ count: 80 }, on('01-20', { commit: false })) });
    await s.count({ count: 70 }, on('01-30', TOTAL));
    for (const day of ['01-30', '01-10', '01-20']) await s.move({ quantity: 10 }, on(day));
    expect(await s.stock()).toEqual({ floor: 70, far: 30 });
    expect(await s.books()).toEqual({ gains: 0, losses: 0 });
  });

  it('lets an opening count of several bins keep its place', async () => {
    const s = await newScene();
    await s.count(
      [s.a, s.b].map((sublocation) => ({ count: 10, unitCost: 2, sublocation })),
      on('01-01', TOTAL),
    );
    await s.sale({ quantity: 14 }, on('01-01'));
    await s.receipt({ quantity: 1, unitPrice: 2, sublocation: s.b }, on('01-01'));
    expect(await s.figures('stockOnHand valuation')).toEqual({ stockOnHand: 7, valuation: 14 });
  });
});

describe('promises', () => {
  /** Five units that can be sold, and ten that cannot. */
  async function partlySellable() {
    const s = await newScene();
    await s.receipt(
      [
        { quantity: 5, ...EXPIRED },
        { quantity: 5, sublocation: s.quarantine },
        { quantity: 5, sublocation: s.a },
      ],
      on('01-01'),
    );
    return s;
  }

  it('count only sellable stock', async () => {
    const s = await partlySellable();
    const strict = { allowBackorder: false };
    expect(await s.tries.order({ quantity: 6 }, strict)).toBe(SHORT);
    expect(await s.tries.order({ quantity: 6 }, { ...strict, type: 'TRANSFER_ORDER', destination: s.far })).toBe(SHORT);
    expect(await s.tries.order([{ quantity: 3 }, { quantity: 3 }], strict)).toBe(SHORT);
    expect(await verdict('orderCommit', { id: await s.order({ quantity: 6 }, { ...strict, commit: false }) })).toBe(
      SHORT,
    );
    const id = await s.order({ quantity: 5 }, strict);
    expect(await verdict('orderUpdate', { id, lines: s.lines({ quantity: 6 }) })).toBe(SHORT);
    await s.order({ quantity: 2 });
    expect(await s.figures('stockAvailable stockSellable backordered: stockReserved')).toEqual({
      stockAvailable: 8,
      stockSellable: -2,
      backordered: 2,
    });
  });

  it('keep reserved stock from every issue, but let unsellable stock go', async () => {
    const s = await partlySellable();
    await s.order({ quantity: 5 });
    for (const kind of ISSUES) expect([kind, await s.tries[kind]({ quantity: 1 })]).toEqual([kind, SHORT]);
    await s.move({ quantity: 5, sublocation: s.a }, { destination: s.b });
    await s.supplierReturn({ quantity: 5, sublocation: s.quarantine });
    await s.move({ quantity: 5, lotId: 'OLD' });
    expect(await s.stock()).toEqual({ b: 5, 'far OLD': 5 });
  });

  it('keep reserved stock from a late sale of a lot that is still good', async () => {
    const s = await partlySellable();
    await s.order({ quantity: 5 });
    expect(await s.tries.sale({ quantity: 6 }, on('02-01'))).toBe(SHORT);
    await s.sale({ quantity: 5 }, on('02-01'));
    expect(await s.stock()).toEqual({ a: 5, quarantine: 5 });
  });

  it('cover only what an order has open, across lines, packing and a cancellation', async () => {
    const s = await newScene();
    await s.receipt({ quantity: 10 });
    const order = await s.order({ quantity: 3 });
    await s.order({ quantity: 6 });
    expect(await s.tries.sale([{ quantity: 3 }, { quantity: 2 }], { order })).toBe(SHORT);
    const id = await s.pack({ quantity: 4 }, { order });
    expect(await s.tries.pack({ quantity: 1 }, { order })).toBe(SHORT);
    await api.write('shipmentCancel', { id });
    await s.sale({ quantity: 4 }, { order });
  });

  it('reserve the lot that an order names, and give it to that order', async () => {
    const s = await newScene();
    await s.receipt([
      { quantity: 5, ...SOON },
      { quantity: 9, ...LATE },
    ]);
    const order = await s.order({ quantity: 4, lotId: 'soon' });
    expect(await s.tries.order({ quantity: 2, lotId: 'SOON' }, { allowBackorder: false })).toBe(SHORT);
    for (const kind of ISSUES)
      expect([kind, await s.tries[kind]({ quantity: 2, lotId: 'SOON' })]).toEqual([kind, SHORT]);
    await s.sale({ quantity: 3 });
    expect(await s.stock()).toEqual({ 'floor SOON': 4, 'floor LATE': 7 });
    await api.write('orderUpdate', { id: order, lines: s.lines({ quantity: 4, lotId: 'LATE' }) });
    await s.sale({ quantity: 4 }, { order });
    expect(await s.stock()).toEqual({ 'floor SOON': 4, 'floor LATE': 3 });
  });

  it("keep a later order's lot from an earlier order that any lot would do for", async () => {
    const s = await newScene();
    await s.receipt([
      { quantity: 5, ...SOON },
      { quantity: 5, ...LATE },
    ]);
    const order = await s.order({ quantity: 5 });
    await s.order({ quantity: 5, lotId: 'SOON' }, { allowBackorder: false });
    await s.sale({ quantity: 5 }, { order });
    expect(await s.stock()).toEqual({ 'floor SOON': 5 });
  });

  it("guard a location's total", async () => {
    const s = await newScene({ facility: { allowNegativeStock: true } });
    await s.sale({ quantity: 4 });
    await s.receipt({ quantity: 10, sublocation: s.a });
    await api.write('facilityUpdate', { id: s.location, allowNegativeStock: false });
    for (const kind of ISSUES)
      expect([kind, await s.tries[kind]({ quantity: 7, sublocation: s.a })]).toEqual([kind, SHORT]);
    expect(await s.tries.change({ quantity: -7, sublocation: s.a })).toBe(SHORT);
    await s.sale({ quantity: 6 });
  });

  it('expect nothing that was lost in transit, and keep both ends of an open order active', async () => {
    const s = await newScene();
    const close = (id: string) => verdict('facilityUpdate', { id, status: 'FACILITY_INACTIVE' });
    const order = await s.order({ quantity: 10 }, { type: 'TRANSFER_ORDER', destination: s.far });
    expect([await close(s.location), await close(s.far)]).not.toContain('ok');
    await s.receipt({ quantity: 10, unitPrice: 1 });
    const id = await s.transfer({ quantity: 6 }, { order });
    await api.write('shipmentReceive', { id, closeShort: true });
    expect(await s.figures('stockOnOrder')).toEqual({ stockOnOrder: 4 });
    await api.write('shipmentCancel', { id });
    expect(await s.figures('stockOnOrder')).toEqual({ stockOnOrder: 10 });
    await api.write('orderCancel', { id: order });
    expect(await close(s.far)).toBe('ok');
  });

  it('let a receipt of cases be canceled once all that was taken from it is, in any order', async () => {
    const s = await newScene();
    const id = await s.receipt({ quantity: 2, unitPrice: 12, sublocation: s.a, ...CASES });
    const [sale, move, build] = [
      await s.sale({ quantity: 5 }),
      await s.move({ quantity: 9 }),
      await s.build({ quantity: 1 }),
    ];
    await api.write('shipmentCancel', { id: sale });
    await api.write('quickTransferCancel', { id: move });
    expect(await verdict('shipmentCancel', { id })).toBe(SHORT);
    await api.write('buildCancel', { id: build });
    await api.write('shipmentCancel', { id });
    expect(await s.stock()).toEqual({});
  });
});

describe('lots and serial numbers', () => {
  it("follow the product's tracking on every way in, and the location's once it is unset", async () => {
    const s = await newScene({ product: { tracking: 'LOT' } });
    for (const kind of ['receipt', 'customerReturn', 'change'] as const)
      expect([kind, await s.tries[kind]({ quantity: 1 })]).not.toEqual([kind, 'ok']);
    expect(await s.tries.count({ count: 1 })).not.toBe('ok');
    await s.receipt({ quantity: 1, ...SOON });
    await api.write('productUpdate', { id: s.made, tracking: 'LOT' });
    expect(await s.tries.build({ quantity: 1 }, { advanceTo: 'PRUN_COMPLETED' })).not.toBe('ok');
    await api.write('productUpdate', { id: s.product, tracking: null });
    await s.receipt({ quantity: 1 });
  });

  it('move a serial number whole, and hold it once in the company', async () => {
    const s = await newScene({ facility: { tracking: 'SERIAL' } });
    const serial = { quantity: 1, lotId: 'S1' };
    await s.receipt(serial);
    for (const kind of ISSUES) expect([kind, await s.tries[kind]({ quantity: 0.5 })]).not.toEqual([kind, 'ok']);
    expect(await s.tries.change({ ...serial, quantity: -0.5 })).not.toBe('ok');
    expect(await s.tries.receipt(serial, { destination: s.far })).not.toBe('ok');
    const id = await s.transfer(serial);
    for (const kind of ['receipt', 'customerReturn', 'change'] as const)
      expect([kind, await s.tries[kind]({ ...serial, lotId: 's1', sublocation: s.a })]).not.toEqual([kind, 'ok']);
    expect(await verdict('shipmentReceive', { id, lines: s.lines({ quantity: 0.5 }) })).not.toBe('ok');
    await api.write('shipmentCancel', { id });
    const sale = await s.sale(serial);
    await s.receipt({ ...serial, sublocation: s.b });
    expect(await verdict('shipmentCancel', { id: sale })).not.toBe('ok');
    expect(await s.stock()).toEqual({ 'b S1': 1 });
  });

  it('bring back the lots that were shipped, in that order and once', async () => {
    const s = await newScene();
    await s.receipt([
      { quantity: 2, ...SOON },
      { quantity: 5, ...LATE },
      { quantity: 1, lotId: 'OTHER', sublocation: s.b },
    ]);
    const order = await s.order({ quantity: 5 });
    const saleShipment = await s.sale({ quantity: 5 }, { order });
    const back = async (line: object, source: object) => {
      const opened = await api.attempt('returnCreate', { location: s.location, lines: s.lines(line), ...source });
      if (opened.code) return opened.code;
      const id = opened.objects[0].url;
      const result = await verdict('returnReceive', { id });
      if (result !== 'ok') await api.write('returnCancel', { id });
      return result;
    };
    expect(await back({ quantity: 1, lotId: 'OTHER' }, { order })).not.toBe('ok');
    expect(await s.tries.customerReturn({ quantity: 1, lotId: 'OTHER' }, { order })).not.toBe('ok');
    expect(await s.tries.customerReturn({ quantity: 3, lotId: 'SOON' }, { saleShipment })).not.toBe('ok');
    expect(await back({ quantity: 3, sublocation: s.a }, { order })).toBe('ok');
    expect(await back({ quantity: 1, lotId: 'SOON' }, { saleShipment })).not.toBe('ok');
    await s.customerReturn({ quantity: 2, sublocation: s.a }, { saleShipment });
    expect(await s.stock()).toEqual({ 'a SOON': 2, 'a LATE': 3, 'floor LATE': 2, 'b OTHER': 1 });
  });

  it('pick by corrected dates, and forget those of a canceled gain but not of a receipt that stands', async () => {
    const s = await newScene();
    await api.write('varianceCancel', { id: await s.change({ quantity: 1, ...SOON, expiryDate: '2099-01-01' }) });
    await s.receipt([
      { quantity: 2, ...SOON },
      { quantity: 2, ...LATE },
    ]);
    await api.write('shipmentCancel', { id: await s.receipt({ quantity: 1, ...SOON }) });
    expect(await s.tries.receipt({ quantity: 1, ...SOON, expiryDate: '2099-01-01' })).not.toBe('ok');
    const update = (more: object) => verdict('lotUpdate', { product: s.sku, lotId: 'late', ...more });
    expect(await update({ lotId: 'NONE', expiryDate: '2089-01-01' })).toBe('NOT_FOUND');
    expect(await update({ manufactureDate: '2095-01-01' })).toBe('INVALID_INPUT');
    expect(await update({ expiryDate: '2089-01-01' })).toBe('ok');
    await s.receipt({ quantity: 1, ...LATE, expiryDate: '2089-01-01' });
    await s.sale({ quantity: 3 });
    expect(await s.stock()).toEqual({ 'floor SOON': 2 });
  });
});

describe('prices', () => {
  const value = async (s: { figures: (fields: string) => Promise<any> }) => (await s.figures('valuation')).valuation;

  it("fill an order's lines in order, across lines, drafts, cases and a cancellation", async () => {
    const s = await newScene();
    const order = await s.purchaseOrder([
      { quantity: 10, unitPrice: 5 },
      { quantity: 24, unitPrice: 7 },
    ]);
    await api.write('shipmentCancel', { id: await s.receipt({ quantity: 10 }, { order }) });
    const draft = await s.receipt({ quantity: 1, ...CASES }, { order, advanceTo: undefined });
    await s.receipt([{ quantity: 2 }, { quantity: 2, sublocation: s.a }], { order });
    expect(await value(s)).toBe(20);
    await api.write('shipmentReceive', { id: draft });
    expect(await value(s)).toBe(50 + 6 * 7);
    await api.attempt(
      'shipmentCreateMany',
      [9, 9].map((quantity) => s.input.receipt({ quantity }, { order })),
    );
    expect(await value(s)).toBe(50 + 168);
  });

  it('give a late price to one line, or to all if all are free', async () => {
    const s = await newScene();
    const id = await s.receipt([
      { quantity: 10, unitPrice: 0 },
      { quantity: 2, unitPrice: 0 },
    ]);
    const price = (more: object) => verdict('shipmentCostsUpdate', { id, prices: s.lines(more) });
    await price({ unitPrice: 3 });
    expect(await value(s)).toBe(36);
    await price({ unitPrice: 0, line: 1 });
    await price({ unitPrice: 4 });
    expect(await value(s)).toBe(40);
    expect(await price({ unitPrice: 4, line: 2 })).not.toBe('ok');
    expect(await price({ unitPrice: 4, line: 0, product: s.made })).not.toBe('ok');
  });

  it('book a supplier return at what was paid, through packing, recosting and cancellation', async () => {
    const s = await newScene();
    const books = () => s.books('inventory goodsReceived priceVariance');
    await s.receipt({ quantity: 2, unitPrice: 120, ...CASES }, on('02-01'));
    const id = await s.supplierReturn({ quantity: 1, unitPrice: 144, ...CASES }, { advanceTo: 'SHIPMENT_PACKED' });
    await api.write('shipmentShip', { id });
    expect(await books()).toEqual({ inventory: 120, goodsReceived: -96, priceVariance: -24 });
    await s.receipt({ quantity: 24, unitPrice: 20 }, on('01-01'));
    expect(await books()).toEqual({ inventory: 540, goodsReceived: -576, priceVariance: 36 });
    await api.write('shipmentCancel', { id });
    await s.supplierReturn({ quantity: 2 });
    expect(await books()).toEqual({ inventory: 690, goodsReceived: -690, priceVariance: 0 });
  });

  it("add a transfer's charges once, however it arrives, and take them off when it is canceled", async () => {
    const s = await newScene();
    await s.receipt({ quantity: 10, unitPrice: 10 });
    const id = await s.transfer(
      { quantity: 10 },
      { adjustments: [{ amount: 20 }], miscellaneousCharges: [{ amount: 10 }] },
    );
    await api.write('shipmentReceive', { id, lines: s.lines({ quantity: 4 }) });
    await api.write('shipmentReceive', { id });
    expect(await value(s)).toBe(130);
    await api.write('shipmentCostsUpdate', { id, adjustments: [{ amount: 50 }] });
    expect(await value(s)).toBe(160);
    await api.write('shipmentCancel', { id });
    expect(await s.books('inventory')).toEqual({ inventory: 100 });
  });

  it('give nothing a negative unit cost', async () => {
    const s = await newScene();
    const discount = (amount: number) => ({ adjustments: [{ amount }] });
    const id = await s.receipt({ quantity: 10, unitPrice: 3 }, discount(-20));
    const answers = [
      await verdict('shipmentCostsUpdate', { id, prices: s.lines({ unitPrice: 1 }) }),
      await verdict('shipmentCostsUpdate', { id, miscellaneousCharges: [{ amount: -11 }] }),
      await s.tries.receipt({ quantity: 10 }, discount(-11)),
      await s.tries.transfer({ quantity: 10 }, discount(-11)),
      await s.tries.change({ quantity: 1, unitCost: -1 }),
      await s.tries.build({ quantity: 1 }, { laborCost: -5, advanceTo: 'PRUN_COMPLETED' }),
      await verdict('averageCostChange', { product: s.sku, averageCost: -1 }),
    ];
    expect(answers).not.toContain('ok');
    expect(await value(s)).toBe(10);
  });
});
