import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const draft = { advanceTo: undefined };
const shipment = (id: string, fields: string) => api.get('shipment', id, fields);
const column = (rows: any[]) => rows.map((row) => Object.values(row)[0]);
const PENDING = 'transactionStatus: "##transactionFilterPending"';

describe('selling', () => {
  it('ships at the moving average', async () => {
    const site = await newSite();
    await site.buy(30, 4);
    await site.buy(10, 8);
    const sale = await site.sell(15, { line: { unitPrice: 9 } });
    expect(await shipment(sale, 'status totalAverageCost subtotal totalLandedCost')).toEqual({
      status: 'SHIPMENT_SHIPPED',
      totalAverageCost: 75,
      subtotal: 135,
      totalLandedCost: null,
    });
    expect(await site.figures()).toEqual({ stockOnHand: 25, averageCost: 5, valuation: 125 });
  });

  it('adds up the lines for one item, and keeps nothing of a refused shipment', async () => {
    const site = await newSite();
    await site.buy(7, 1);
    const shipmentId = unique('S');
    const lines = [4, 4].map((quantity) => ({ product: site.sku, quantity }));
    expect(await api.attempt('shipmentCreate', site.saleInput(1, { lines, shipmentId }))).toMatchObject({
      code: 'INSUFFICIENT_STOCK',
    });
    expect(await shipment(shipmentId, 'status')).toBeNull();
    expect(await site.history('units')).toEqual([{ units: 7 }]);
    await site.sell(7, { shipmentId });
    expect(await api.attempt('shipmentCreate', site.purchaseInput(1, { shipmentId }))).toMatchObject({
      code: 'DUPLICATE',
      path: 'shipmentId',
    });
  });

  it('never oversells to buyers who come at once', async () => {
    const site = await newSite();
    await site.buy(12, 1);
    const results = await Promise.all(
      Array.from({ length: 30 }, () => api.attempt('shipmentCreate', site.saleInput(2))),
    );
    expect(results.filter(({ code }) => !code)).toHaveLength(6);
    expect(results.filter(({ code }) => code === 'INSUFFICIENT_STOCK')).toHaveLength(24);
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 0, valuation: 0 });
  });

  it('ships once for one idempotency key', async () => {
    const site = await newSite();
    await site.buy(9, 1);
    const idempotencyKey = unique('key');
    const urls = await Promise.all([1, 2, 3, 4].map(() => site.sell(4, { idempotencyKey })));
    expect(new Set(urls).size).toBe(1);
    expect(await api.attempt('shipmentCreate', site.saleInput(5, { idempotencyKey }))).toMatchObject({
      code: 'IDEMPOTENCY_CONFLICT',
    });
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 5 });
  });

  it('posts a bulk request in order, each input on its own merits', async () => {
    const site = await newSite();
    const results = await api.attempt('shipmentCreateMany', [
      site.saleInput(1),
      site.purchaseInput(3),
      site.saleInput(0),
      site.saleInput(2),
      site.saleInput(2),
    ]);
    expect(results.map(({ code }: any) => code)).toEqual([
      'INSUFFICIENT_STOCK',
      undefined,
      'INVALID_INPUT',
      undefined,
      'INSUFFICIENT_STOCK',
    ]);
  });

  it('takes a document of 10,000 lines, and no more', async () => {
    const site = await newSite();
    const lines = Array.from({ length: 10_000 }, () => ({ product: site.sku, quantity: 1, unitPrice: 1 }));
    const id = await site.buy(1, 1, { lines, adjustments: [{ amount: '0.07' }] });
    expect(await shipment(id, 'totalLandedCost itemList(last: 1) { totalCount edges { node { index } } }')).toEqual({
      totalLandedCost: 10_000.07,
      itemList: { totalCount: 10_000, edges: [{ node: { index: 9999 } }] },
    });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 10_000, valuation: 10_000.07 });
    expect(await api.attempt('shipmentCreate', site.saleInput(1, { lines: [...lines, lines[0]] }))).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      path: 'lines',
    });
  });

  it('opens a case when open stock runs out', async () => {
    const site = await newSite({ product: { packing: '6/1' } });
    await site.buy(3, 18, { line: { packing: 'cs 6/1' } });
    await site.sell(2);
    expect(
      await site.figures('averageCost cases: stockOnHand(count: caseQuantity) open: stockOnHand(count: openQuantity)'),
    ).toEqual({ averageCost: 3, cases: 2, open: 4 });
  });

  it('ships the lot that expires first', async () => {
    const site = await newSite({ facility: { tracking: 'LOT' } });
    expect(await api.attempt('shipmentCreate', site.purchaseInput(1))).toMatchObject({ code: 'INVALID_INPUT' });
    await site.buy(4, 1, { line: { lotId: 'B', expiryDate: '2082-05-01' } });
    await site.buy(4, 1, { line: { lotId: 'A', expiryDate: '2081-05-01' } });
    await site.sell(5);
    expect(await api.list('stock', `location: "${site.location}"`, 'lotIdUnprefixed quantity')).toEqual([
      { lotIdUnprefixed: 'B', quantity: 3 },
    ]);
  });

  it('names the part of the input that is at fault', async () => {
    const [site, closed] = await Promise.all([newSite(), newSite({ facility: { allowShipping: false } })]);
    const supplier = await api.write('partyCreate', { name: unique('Supplier'), roles: ['SUPPLIER'] });
    const cases: [object, string, string][] = [
      [{ line: { product: unique('Nothing') } }, 'NOT_FOUND', 'lines[0].product'],
      [{ line: { quantity: -1 } }, 'INVALID_INPUT', 'lines[0].quantity'],
      [{ line: { quantity: '1000000000' } }, 'LIMIT_EXCEEDED', 'lines[0].quantity'],
      [{ lines: [] }, 'INVALID_INPUT', 'lines'],
      [{ origin: unique('Nowhere') }, 'NOT_FOUND', 'origin'],
      [{ origin: undefined }, 'INVALID_INPUT', 'origin'],
      [{ origin: closed.location }, 'INVALID_INPUT', 'origin'],
      [{ destination: closed.location }, 'INVALID_INPUT', 'destination'],
      [{ party: supplier }, 'INVALID_INPUT', 'party'],
      [{ carrier: supplier }, 'INVALID_INPUT', 'carrier'],
      [{ advanceTo: 'SHIPMENT_DELIVERED' }, 'INVALID_INPUT', 'advanceTo'],
      [{ date: '2999-01-01' }, 'INVALID_INPUT', 'date'],
      [{ order: unique('None') }, 'NOT_FOUND', 'order'],
      [{ saleShipment: '1' }, 'INVALID_INPUT', 'saleShipment'],
      [{ adjustments: [{ amount: 1, allocateBy: 'WEIGHT' }] }, 'INVALID_INPUT', 'adjustments[0].allocateBy'],
    ];
    expect(
      await api.attempt(
        'shipmentCreateMany',
        cases.map(([more]) => site.saleInput(1, more)),
      ),
    ).toMatchObject(cases.map(([, code, path]) => ({ code, path })));
  });

  it('posts nothing to an inactive facility', async () => {
    const site = await newSite();
    await api.write('facilityUpdate', { id: site.location, status: 'FACILITY_INACTIVE' });
    expect(await api.attempt('shipmentCreate', site.purchaseInput(1))).toMatchObject({ code: 'FACILITY_INACTIVE' });
  });
});

describe('the steps of a shipment', () => {
  it('packs, moves, unpacks, edits and ships, and records who did each', async () => {
    const site = await newSite();
    const [dock, packer] = await Promise.all([site.bin(), newUser('operator'), site.buy(10, 3)]);
    const id = await site.sell(4, draft);
    await packer.write('shipmentPack', { id });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 6, valuation: 30 });
    await api.write('shipmentMovePacked', { id, sublocation: dock });
    expect(
      await shipment(
        id,
        'packTransactionUser { name } packLastSublocationTransactionUser { name } packLastSublocation { facilityUrl }',
      ),
    ).toEqual({
      packTransactionUser: { name: packer.name },
      packLastSublocationTransactionUser: { name: 'admin' },
      packLastSublocation: { facilityUrl: dock },
    });
    await packer.write('shipmentUnpack', { id });
    expect(await shipment(id, 'status packDate unpackTransactionUser { name } unpackTransactionTimestamp')).toEqual({
      status: 'SHIPMENT_UNPACKED',
      packDate: null,
      unpackTransactionUser: { name: packer.name },
      unpackTransactionTimestamp: expect.any(String),
    });
    await api.write('shipmentUpdate', { id, lines: [{ product: site.sku, quantity: 2 }] });
    await api.write('shipmentPack', { id });
    await packer.write('shipmentShip', { id, trackingCode: 'T-77' });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 8, valuation: 24 });
    expect(column(await site.history('transactionUpdateType')).join(' ')).toBe('7 0 0 1 1 3 3 0 0 2');
    expect(
      await shipment(id, 'shipTransactionUser { name } recordLastUpdatedUser { name } recordCreatedUser { name }'),
    ).toEqual({
      shipTransactionUser: { name: packer.name },
      recordLastUpdatedUser: { name: packer.name },
      recordCreatedUser: { name: 'admin' },
    });
  });

  it('refuses a step out of order', async () => {
    const site = await newSite();
    const purchase = await site.buy(5, 1);
    const [open, shipped, canceled] = [await site.sell(1, draft), await site.sell(1), await site.sell(1)];
    await api.write('shipmentCancel', { id: canceled });
    const steps: [string, string, object?][] = [
      ['shipmentUnpack', open],
      ['shipmentMovePacked', open, { sublocation: site.location }],
      ['shipmentReceive', open],
      ['shipmentPack', shipped],
      ['shipmentShip', shipped],
      ['shipmentUpdate', shipped, { lines: [{ product: site.sku, quantity: 2 }] }],
      ['shipmentPack', purchase],
      ['shipmentShip', purchase],
      ['shipmentReceive', purchase],
      ['shipmentShip', canceled],
      ['shipmentCancel', canceled],
      ['shipmentCostsUpdate', canceled, { adjustments: [] }],
    ];
    for (const [mutation, id, more] of steps)
      expect([mutation, (await api.attempt(mutation, { id, ...more })).code]).toEqual([mutation, 'WRONG_STATUS']);
    expect(await api.attempt('shipmentPack', { id: unique('None') })).toMatchObject({ code: 'NOT_FOUND', path: 'id' });
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 4 });
  });

  it('refuses to ship on a day before the packing', async () => {
    const site = await newSite();
    await site.buy(5, 1, { date: '2025-03-01' });
    const id = await site.sell(1, { advanceTo: 'SHIPMENT_PACKED', date: '2025-03-05' });
    expect(await api.attempt('shipmentShip', { id, date: '2025-03-04', trackingCode: 'X' })).toMatchObject({
      code: 'INVALID_INPUT',
    });
    expect(await shipment(id, 'status trackingCode')).toEqual({ status: 'SHIPMENT_PACKED', trackingCode: null });
  });

  it('ships once when two people ship the same draft at once', async () => {
    const site = await newSite();
    await site.buy(10, 1);
    const id = await site.sell(3, draft);
    const results = await Promise.all([1, 2, 3].map(() => api.attempt('shipmentShip', { id })));
    expect(results.filter(({ code }) => !code)).toHaveLength(1);
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 7 });
  });

  it('shows a draft as pending until it is canceled', async () => {
    const site = await newSite();
    const id = await site.sell(3, draft);
    await api.write('shipmentUpdate', { id, lines: [{ product: site.sku, quantity: 5 }] });
    expect(await site.history('units', PENDING)).toEqual([{ units: -5 }]);
    await api.write('shipmentCancel', { id });
    expect(await site.history('units', PENDING)).toEqual([]);
  });

  it('changes notes and carriage after shipping, and clears what is sent as null', async () => {
    const site = await newSite({ facility: { allowNegativeStock: true } });
    const id = await site.sell(1, { privateNotes: 'Call first', publicNotes: 'Thanks', trackingCode: 'OLD' });
    await api.write('shipmentUpdate', { id, trackingCode: 'NEW', privateNotes: null, packages: [{}] });
    expect(await shipment(id, 'trackingCode privateNotes publicNotes countPackages')).toEqual({
      trackingCode: 'NEW',
      privateNotes: null,
      publicNotes: 'Thanks',
      countPackages: 1,
    });
  });

  it('does not cancel a receipt whose goods are gone', async () => {
    const site = await newSite();
    const purchase = await site.buy(5, 2);
    const sale = await site.sell(1);
    expect(await api.attempt('shipmentCancel', { id: purchase })).toMatchObject({ code: 'INSUFFICIENT_STOCK' });
    await api.write('shipmentCancel', { id: sale });
    await api.write('shipmentCancel', { id: purchase });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 0, valuation: 0 });
    expect(await shipment(purchase, 'status cancelTransactionUser { name }')).toEqual({
      status: 'SHIPMENT_CANCELLED',
      cancelTransactionUser: { name: 'admin' },
    });
  });

  it('lets a viewer post nothing', async () => {
    const [site, viewer] = await Promise.all([newSite(), newUser('viewer')]);
    expect(await viewer.attempt('shipmentCreate', site.purchaseInput(1))).toMatchObject({ code: 'FORBIDDEN' });
  });
});

describe('receiving', () => {
  it('receives exactly the lines that arrived, at the prices of the draft', async () => {
    const site = await newSite();
    const name = unique('Mill');
    const party = await api.write('partyCreate', { name, roles: ['SUPPLIER'] });
    const shipmentId = unique('P');
    const id = await site.buy(10, 2, { ...draft, party, shipmentId, trackingCode: 'Z9', adjustments: [{ amount: 4 }] });
    await api.write('shipmentReceive', { id, lines: [{ product: site.sku, quantity: 8 }] });
    expect(await site.figures()).toEqual({ stockOnHand: 8, averageCost: 2.5, valuation: 20 });
    expect(await site.history('transactionDescription transactionDetails')).toEqual([
      {
        transactionDescription: `Purchase ${shipmentId} received`,
        transactionDetails: `From ${name} to ${site.name}, tracking Z9`,
      },
    ]);
  });

  it('shares charges by subtotal, units, weight and volume into landed cost', async () => {
    const [light, heavy] = await Promise.all([
      newSite({ product: { weight: 500, weightUnit: 'g', cbm: 0.3 } }),
      newSite({ product: { weight: 3, weightUnit: 'kg', cbm: 0.4 } }),
    ]);
    const id = await light.buy(1, 1, {
      lines: [
        { product: light.sku, quantity: 4, unitPrice: 5 },
        { product: heavy.sku, quantity: 1, unitPrice: 80 },
      ],
      adjustments: [{ amount: -10 }, { amount: 50, allocateBy: 'WEIGHT' }],
      miscellaneousCharges: [
        { amount: 5, allocateBy: 'QUANTITY' },
        { amount: 8, allocateBy: 'VOLUME' },
      ],
    });
    expect(
      await shipment(
        id,
        'subtotal totalAllocatedAdjustments totalAllocatedMiscellaneous totalLandedCost itemList { edges { node { allocatedAdjustments allocatedMiscellaneous landedCost } } }',
      ),
    ).toEqual({
      subtotal: 100,
      totalAllocatedAdjustments: 40,
      totalAllocatedMiscellaneous: 13,
      totalLandedCost: 153,
      itemList: {
        edges: [
          { node: { allocatedAdjustments: 18, allocatedMiscellaneous: 10, landedCost: 48 } },
          { node: { allocatedAdjustments: 22, allocatedMiscellaneous: 3, landedCost: 105 } },
        ],
      },
    });
    expect([await light.figures('valuation'), await heavy.figures('valuation')]).toEqual([
      { valuation: 48 },
      { valuation: 105 },
    ]);
  });

  it('refuses a discount that is more than the goods cost', async () => {
    const site = await newSite();
    expect(
      await api.attempt(
        'shipmentCreate',
        site.purchaseInput(2, { line: { unitPrice: 1 }, adjustments: [{ amount: -3 }] }),
      ),
    ).toMatchObject({ code: 'INVALID_INPUT', path: 'adjustments' });
  });

  it('carries a late price and freight bill into what was already sold', async () => {
    const site = await newSite();
    const id = await site.buy(10, 50, { adjustments: [{ amount: 99 }] });
    const sale = await site.sell(4);
    await api.write('shipmentCostsUpdate', {
      id,
      prices: [{ product: site.sku, unitPrice: 5 }],
      adjustments: [{ amount: 10 }],
    });
    expect(await shipment(sale, 'totalAverageCost')).toEqual({ totalAverageCost: 24 });
    expect(await site.figures()).toEqual({ stockOnHand: 6, averageCost: 6, valuation: 36 });
  });

  it('asks which packing a new price is for', async () => {
    const site = await newSite();
    const id = await site.buy(1, 1, {
      lines: [
        { product: site.sku, quantity: 1, unitPrice: 2 },
        { product: site.sku, quantity: 1, packing: '4/1', unitPrice: 8 },
      ],
    });
    expect(
      await api.attempt('shipmentCostsUpdate', { id, prices: [{ product: site.sku, unitPrice: 3 }] }),
    ).toMatchObject({ path: 'prices[0].packing' });
    await api.write('shipmentCostsUpdate', { id, prices: [{ product: site.sku, packing: '', unitPrice: 3 }] });
    expect(await site.figures('valuation')).toEqual({ valuation: 11 });
  });

  it('keeps what a purchase cost from those who may not see costs', async () => {
    const [site, clerk] = await Promise.all([newSite(), newUser('operator')]);
    const id = await site.buy(5, 2, { adjustments: [{ amount: 1 }] });
    for (const fields of [
      'subtotal',
      'totalLandedCost',
      'totalAllocatedAdjustments',
      'totalAllocatedMiscellaneous',
      'totalStandardAccountingCost',
      'adjustments { amount }',
      ...['unitPrice', 'subtotal', 'landedCost', 'allocatedAdjustments'].map(
        (name) => `itemList { edges { node { ${name} } } }`,
      ),
    ]) {
      await expect(clerk.get('shipment', id, fields)).rejects.toThrow('permission to see costs');
    }
    expect(await clerk.attempt('shipmentCostsUpdate', { id, adjustments: [] })).toMatchObject({ code: 'FORBIDDEN' });
    expect(await clerk.get('shipment', await site.sell(1, { line: { unitPrice: 7 } }), 'subtotal')).toEqual({
      subtotal: 7,
    });
  });

  it('takes a return back at the cost and price of its sale, and no more than was sold', async () => {
    const site = await newSite();
    const party = await api.write('partyCreate', { name: unique('Shop'), roles: ['CUSTOMER'] });
    const purchase = await site.buy(3, 10);
    const saleShipment = await site.sell(3, { party, line: { unitPrice: 25 } });
    await site.buy(1, 40);
    const back = (quantity: number, more = {}) =>
      site.purchaseInput(quantity, { type: 'SALES_RETURN', saleShipment, ...more });
    expect(
      await shipment(
        await api.write('shipmentCreate', back(2)),
        'subtotal customer { partyUrl } saleShipment { shipmentUrl }',
      ),
    ).toEqual({ subtotal: 50, customer: { partyUrl: party }, saleShipment: { shipmentUrl: saleShipment } });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 3, valuation: 60 });
    expect(await api.attempt('shipmentCreate', back(2))).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    expect(await api.attempt('shipmentCreate', back(1, { saleShipment: purchase }))).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'saleShipment',
    });
  });

  it('sends goods back to a supplier at the average', async () => {
    const site = await newSite();
    await site.buy(6, 5);
    const id = await site.sell(2, { type: 'PURCHASE_RETURN', advanceTo: 'SHIPMENT_PACKED' });
    await api.write('shipmentShip', { id });
    expect(await site.figures('stockOnHand valuation')).toEqual({ stockOnHand: 4, valuation: 20 });
    expect(column(await site.history('transactionUpdateType')).join(' ')).toBe('7 0 0 16');
  });
});
