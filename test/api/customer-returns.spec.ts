import { api, unique } from '../support/client';
import { afterSale } from '../support/customer-return';
import { eventually } from '../support/eventually';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const items = async (id: string, fields: string) =>
  (await api.get('return', id, `itemList { edges { node { ${fields} } } }`)).itemList.edges.map(
    ({ node }: any) => node,
  );
const progress = async (id: string) => (await api.get('return', id, 'statusExtended')).statusExtended;

describe('receiving', () => {
  it('takes goods back in parts, at the cost of their sale', async () => {
    const s = await afterSale();
    const id = await api.write('returnCreate', s.input({ quantity: 5, reason: 'Too small' }));
    expect(await api.get('return', id, 'subtotal statusExtended customer { partyUrl }')).toEqual({
      subtotal: 750,
      statusExtended: 'Draft, not received',
      customer: { partyUrl: s.customer },
    });
    const [, first] = await api.objects('returnReceive', s.part(id, 2));
    expect(await progress(id)).toBe('Draft, partly received');
    expect(await api.attempt('returnReceive', s.part(id, 4))).toMatchObject({
      code: 'EXCEEDS_SOURCE',
      path: 'lines[0].quantity',
    });
    const [, second] = await api.objects('returnReceive', { id });
    expect(await s.figures()).toEqual({ stockOnHand: 10, averageCost: 150, valuation: 1500 });
    expect((await api.get('return', id, 'shipmentList { shipmentUrl type status totalUnits }')).shipmentList).toEqual([
      { shipmentUrl: first!.url, type: 'SALES_RETURN', status: 'SHIPMENT_DELIVERED', totalUnits: 2 },
      { shipmentUrl: second!.url, type: 'SALES_RETURN', status: 'SHIPMENT_DELIVERED', totalUnits: 3 },
    ]);
    expect(await api.attempt('returnReceive', { id })).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    await api.write('returnComplete', { id });
    expect(await progress(id)).toBe('Closed, received');
  });

  it('takes goods with no sale back at the average', async () => {
    const s = await afterSale();
    const id = await api.write('returnCreate', { ...s.input({ quantity: 1, packing: '6/1' }), saleShipment: null });
    await api.write('returnReceive', { id });
    expect(await s.figures()).toEqual({ stockOnHand: 11, averageCost: 200, valuation: 2200 });
  });

  it('lets no more come back than was sold, even to concurrent requests', async () => {
    const s = await afterSale();
    expect(await api.attempt('returnCreate', s.input({ quantity: 3 }, { quantity: 3 }))).toMatchObject({
      code: 'EXCEEDS_SOURCE',
      path: 'lines[1].quantity',
    });
    const results = await Promise.all([1, 2, 3, 4].map(() => api.attempt('returnCreate', s.input({ quantity: 2 }))));
    expect(results.map(({ code }) => code ?? 'done').sort()).toEqual([
      'EXCEEDS_SOURCE',
      'EXCEEDS_SOURCE',
      'done',
      'done',
    ]);
    const [first, second] = results.flatMap(({ objects }) => objects?.[0].id ?? []);
    await api.write('returnReceive', s.part(first, 1));
    await api.write('returnUpdate', s.part(second, 3));
    expect(await api.attempt('returnUpdate', s.part(second, 4))).toMatchObject({
      code: 'EXCEEDS_SOURCE',
      reason: expect.stringContaining(first),
    });
    await api.write('returnCancel', { id: second });
    await api.write('returnCreate', s.input({ quantity: 3 }));
  });

  it('refuses a receipt whole if the goods have come back another way', async () => {
    const s = await afterSale();
    const id = await api.write('returnCreate', s.input({ quantity: 2 }));
    await s.buy(4, undefined, { type: 'SALES_RETURN', saleShipment: s.sale });
    expect(await api.attempt('returnReceive', { id })).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    expect(await api.get('return', id, 'statusExtended shipmentList { status }')).toEqual({
      statusExtended: 'Draft, not received',
      shipmentList: [],
    });
  });

  it('holds the drafts for an order and for its sales against each other', async () => {
    const site = await newSite();
    const lines = (quantity: number) => [{ product: site.sku, quantity }];
    await site.buy(4, 1);
    const order = await api.write('orderCreate', {
      type: 'SALES_ORDER',
      origin: site.location,
      lines: lines(4),
      commit: true,
    });
    const [saleShipment] = [await site.sell(2, { order }), await site.sell(2, { order })];
    const results = await api.attempt(
      'returnCreateMany',
      [
        { order, lines: lines(3) },
        { saleShipment, lines: lines(2) },
        { saleShipment, lines: lines(1) },
        { order, lines: lines(1) },
      ].map((input) => ({ ...input, location: site.location })),
    );
    expect(results.map(({ code }: any) => code)).toEqual([undefined, 'EXCEEDS_SOURCE', undefined, 'EXCEEDS_SOURCE']);
  });

  it('takes notes after its sale has been canceled', async () => {
    const s = await afterSale();
    const id = await api.write('returnCreate', s.input({ quantity: 1 }));
    await api.write('shipmentCancel', { id: s.sale });
    await api.write('returnUpdate', { id, notes: 'Never left' });
    expect(await api.get('return', id, 'notes')).toEqual({ notes: 'Never left' });
  });

  it('takes back a sale from earlier in the same bulk mutation, in order', async () => {
    const site = await newSite();
    const [orderId, sold, unsold] = [unique('SO'), unique('S'), unique('S')];
    await site.buy(2, 3);
    await api.write('orderCreate', {
      type: 'SALES_ORDER',
      orderId,
      origin: site.location,
      lines: site.saleInput(1).lines,
      commit: true,
    });
    const back = (saleShipment: string) => site.purchaseInput(1, { type: 'SALES_RETURN', saleShipment });
    const results = await api.attempt('shipmentCreateMany', [
      site.saleInput(1, { order: orderId }),
      back(`${orderId}-1`),
      site.saleInput(2, { shipmentId: sold }),
      back(sold),
      site.saleInput(2, { shipmentId: unsold }),
      back(unsold),
    ]);
    expect(results.map(({ code }: any) => code ?? 'done')).toEqual([
      'done',
      'done',
      'done',
      'done',
      'INSUFFICIENT_STOCK',
      'NOT_FOUND',
    ]);
    expect(await site.figures()).toEqual({ stockOnHand: 1, averageCost: 3, valuation: 3 });
  });

  it('receives once for a repeated request', async () => {
    const s = await afterSale();
    const id = await api.write('returnCreate', s.input({ quantity: 5 }));
    const input = { ...s.part(id, 1), idempotencyKey: unique('key') };
    const [first, second] = await Promise.all([1, 2].map(() => api.objects('returnReceive', input)));
    expect(second).toEqual(first);
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 6 });
  });

  it("returns an order's goods at the cost of each of its sales", async () => {
    const site = await newSite();
    const lines = (quantity: number) => [{ product: site.sku, quantity }];
    const order = await api.write('orderCreate', {
      type: 'SALES_ORDER',
      origin: site.location,
      lines: [{ ...lines(6)[0], unitPrice: 50 }],
      commit: true,
    });
    for (const cost of [10, 30]) {
      await site.buy(2, cost);
      await site.sell(2, { order });
    }
    const input = (quantity: number) => ({ order, location: site.location, lines: lines(quantity) });
    expect(await api.attempt('returnCreate', input(5))).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    const id = await api.write('returnCreate', input(3));
    await api.write('returnReceive', { id, closeShort: true });
    expect(await site.figures('stockOnHand valuation stockAvailable')).toEqual({
      stockOnHand: 3,
      valuation: 50,
      stockAvailable: 1,
    });
    expect(await api.get('return', id, 'status subtotal order { orderUrl } shipmentList { totalUnits }')).toEqual({
      status: 'RETURN_COMPLETED',
      subtotal: 150,
      order: { orderUrl: order },
      shipmentList: [{ totalUnits: 2 }, { totalUnits: 1 }],
    });
    expect(await api.list('return', `orderOrderUrl: "${order}"`, 'returnUrl')).toEqual([{ returnUrl: id }]);
  });

  it('learns the lot when the goods arrive', async () => {
    const s = await afterSale({ tracking: 'LOT' }, { lotId: 'L1' });
    const id = await api.write('returnCreate', s.input({ quantity: 2 }));
    expect(await api.attempt('returnReceive', { id })).toMatchObject({ code: 'INVALID_INPUT' });
    await api.write('returnReceive', s.part(id, 2, { lotId: 'L1' }));
    expect(await api.list('stock', `location: "${s.location}"`, 'lotIdUnprefixed quantity')).toEqual([
      { lotIdUnprefixed: 'L1', quantity: 7 },
    ]);
  });

  it('counts a canceled receipt as outstanding again, even once it is closed', async () => {
    const s = await afterSale();
    const id = await api.write('returnCreate', s.input({ quantity: 5 }));
    const [, first] = await api.objects('returnReceive', s.part(id, 2));
    expect(await api.attempt('returnCancel', { id })).toMatchObject({ code: 'WRONG_STATUS' });
    expect(await api.attempt('returnUpdate', s.part(id, 1))).toMatchObject({ code: 'WRONG_STATUS' });
    await api.write('shipmentCancel', { id: first!.id });
    expect(await items(id, 'quantityReceived quantityOutstanding')).toEqual([
      { quantityReceived: 0, quantityOutstanding: 5 },
    ]);
    const [, second] = await api.objects('returnReceive', { id, closeShort: true });
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 10 });
    const clerk = await newUser('operator');
    await clerk.write('shipmentCancel', { id: second!.id });
    expect(await progress(id)).toBe('Closed, not received');
    // The return is saved again, which is what corrects its event.
    await eventually(async () =>
      expect(await api.get('return', id, 'recordLastUpdatedUser { name }')).toEqual({
        recordLastUpdatedUser: { name: clerk.name },
      }),
    );
  });

  it('refuses links that do not belong together', async () => {
    const [s, stranger] = await Promise.all([
      afterSale(),
      api.write('partyCreate', { name: unique('Other'), roles: ['CUSTOMER'] }),
    ]);
    const input = s.input({ quantity: 1 });
    const order = await api.write('orderCreate', { type: 'SALES_ORDER', lines: input.lines });
    const wrong = [{ customer: stranger }, { order }, { order: 'none' }, { saleShipment: await s.buy(1, 1) }];
    const results = await api.attempt(
      'returnCreateMany',
      wrong.map((links) => ({ ...input, ...links })),
    );
    expect(results.map(({ code, path }: any) => `${code} ${path}`)).toEqual([
      'INVALID_INPUT customer',
      'INVALID_INPUT order',
      'NOT_FOUND order',
      'NOT_FOUND saleShipment',
    ]);
  });

  it.each(['returnComplete', 'returnCancel'])('takes nothing but notes after %s', async (mutation) => {
    const s = await afterSale();
    const id = await api.write('returnCreate', s.input({ quantity: 1 }));
    await api.write('returnUpdate', s.part(id, 2));
    await api.write(mutation, { id });
    for (const step of ['returnReceive', 'returnComplete', 'returnCancel', 'returnUpdate'])
      expect(await api.attempt(step, step === 'returnUpdate' ? s.part(id, 1) : { id })).toMatchObject({
        code: 'WRONG_STATUS',
      });
    await api.write('returnUpdate', { id, notes: 'Refunded' });
    expect(await api.get('return', id, 'notes totalUnits subtotal')).toEqual({
      notes: 'Refunded',
      totalUnits: 2,
      subtotal: 300,
    });
  });
});

describe('dispositions', () => {
  it('stocks each line where its inspection says, and never a rejected one', async () => {
    const s = await afterSale();
    const [damaged, quarantine] = await Promise.all([s.bin(), s.bin({ quarantine: true })]);
    const [{ url: id }, { id: line }] = (await api.objects(
      'returnCreate',
      s.input({ quantity: 5, reason: 'Unwanted' }),
    )) as any;
    await api.write('returnInspect', {
      id,
      lines: [
        { line, quantity: 1, disposition: 'DAMAGED', sublocation: damaged, reason: 'Dented' },
        { line, quantity: 2, disposition: 'QUARANTINE' },
        { line, quantity: 1, disposition: 'REJECTED' },
      ],
    });
    await api.write('returnReceive', { id });
    expect(await Promise.all([s.location, damaged, quarantine].map(s.onHand))).toEqual([9, 1, 2]);
    expect(await items(id, 'disposition reason quantityReceived')).toEqual([
      { disposition: 'RESTOCK', reason: 'Unwanted', quantityReceived: 1 },
      { disposition: 'REJECTED', reason: 'Unwanted', quantityReceived: 0 },
      { disposition: 'QUARANTINE', reason: 'Unwanted', quantityReceived: 2 },
      { disposition: 'DAMAGED', reason: 'Dented', quantityReceived: 1 },
    ]);
    expect(await progress(id)).toBe('Draft, received');
  });

  it('receives everything, and moves it when it is sorted later', async () => {
    const s = await afterSale();
    const [damaged, quarantine] = await Promise.all([s.bin(), s.bin({ quarantine: true })]);
    const [{ url: id }, { id: line }] = (await api.objects(
      'returnCreate',
      s.input({ quantity: 4, sublocation: quarantine }),
    )) as any;
    const sort = (...lines: object[]) => ({ id, lines: lines.map((each) => ({ line, ...each })) });
    expect(await api.attempt('returnSort', sort({ disposition: 'RESTOCK' }))).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    await api.write('returnReceive', { id });
    expect(await api.attempt('returnInspect', sort({ disposition: 'REJECTED' }))).toMatchObject({
      code: 'EXCEEDS_SOURCE',
    });
    await api.write(
      'returnSort',
      sort({ quantity: 1, disposition: 'DAMAGED', sublocation: damaged }, { disposition: 'RESTOCK' }),
    );
    expect(await Promise.all([s.location, damaged, quarantine].map(s.onHand))).toEqual([9, 1, 0]);
    await api.write('returnSort', sort({ quantity: 2, disposition: 'QUARANTINE' }));
    expect(await Promise.all([s.location, damaged, quarantine].map(s.onHand))).toEqual([9, 1, 2]);
    expect(await s.figures('valuation')).toEqual({ valuation: 1400 });
  });

  it('refuses a disposition that its bin does not fit', async () => {
    const [s, far] = await Promise.all([afterSale(), newSite()]);
    const [bin, farBin] = await Promise.all([s.bin(), far.bin()]);
    const wrong = [
      { disposition: 'DAMAGED' },
      { disposition: 'QUARANTINE' },
      { disposition: 'QUARANTINE', sublocation: bin },
      { disposition: 'REJECTED', sublocation: bin },
      { sublocation: farBin },
    ];
    const results = await api.attempt(
      'returnCreateMany',
      wrong.map((line) => s.input({ quantity: 1, ...line })),
    );
    expect(results).toMatchObject(wrong.map(() => ({ code: 'INVALID_INPUT', path: 'lines[0].sublocation' })));
  });
});
