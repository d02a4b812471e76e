import { api, unique } from '../support/client';
import { newSite } from '../support/site';

const picksOf = async (id: string) =>
  (await api.get('shipment', id, 'pickList { lotIdUnprefixed packing units }')).pickList.map(Object.values);

describe('picking', () => {
  it('takes the earliest expiry, then the oldest, and passes over expired lots unless they are named', async () => {
    const site = await newSite({ facility: { tracking: 'LOT' } });
    await site.buy(1, 1, { line: { lotId: 'NEW' } });
    await site.buy(1, 1, { line: { lotId: 'OLD' }, date: '2024-01-01' });
    await site.buy(1, 1, { line: { lotId: 'DATED', expiryDate: '2099-01-01' } });
    await site.buy(1, 1, { line: { lotId: 'STALE', expiryDate: '2020-01-01' } });
    expect(await api.attempt('shipmentCreate', site.saleInput(4))).toMatchObject({
      code: 'INSUFFICIENT_STOCK',
      reason: expect.stringContaining('1 of them expired or in quarantine'),
    });
    expect((await picksOf(await site.sell(3))).map(([lot]: string[]) => lot)).toEqual(['DATED', 'OLD', 'NEW']);
    expect(await picksOf(await site.sell(1, { line: { lotId: ' exp: stale' } }))).toEqual([['STALE', null, 1]]);
  });

  it('passes over quarantine unless it is named', async () => {
    const site = await newSite();
    const sublocation = await site.bin({ quarantine: true });
    await site.buy(2, 1, { line: { sublocation } });
    expect(await api.attempt('shipmentCreate', site.saleInput(1))).toMatchObject({
      code: 'INSUFFICIENT_STOCK',
      path: 'lines[0].quantity',
    });
    await site.sell(1, { line: { sublocation } });
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 1 });
  });

  it('lets an exact line have its lot before an open line takes it', async () => {
    const site = await newSite();
    for (const lotId of ['A', 'B']) await site.buy(1, 1, { line: { lotId } });
    const id = await site.sell(0, {
      lines: [
        { product: site.sku, quantity: 1 },
        { product: site.sku, quantity: 1, lotId: 'A' },
      ],
    });
    expect(await picksOf(id)).toEqual([
      ['B', null, 1],
      ['A', null, 1],
    ]);
  });

  it('uses open stock before it opens a case, and on cancellation closes the case only if it is still whole', async () => {
    const site = await newSite({ product: { packing: '6/1' } });
    await site.buy(2, 6, { line: { packing: 'cs 6/1' } });
    await site.buy(1, 1);
    const counts = () => site.figures('cases: stockOnHand(count: caseQuantity) open: stockOnHand(count: openQuantity)');
    await api.write('shipmentCancel', { id: await site.sell(3) });
    expect(await counts()).toEqual({ cases: 2, open: 1 });
    const id = await site.sell(3);
    await site.sell(2);
    await api.write('shipmentCancel', { id });
    expect(await counts()).toEqual({ cases: 1, open: 5 });
  });

  it('refuses a sublocation of another location', async () => {
    const [site, other] = await Promise.all([newSite(), newSite()]);
    const input = site.purchaseInput(1, { line: { sublocation: await other.bin() } });
    expect(await api.attempt('shipmentCreate', input)).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'lines[0].sublocation',
    });
  });
});

describe('lots and serial numbers', () => {
  it('needs a lot on the way into a tracked location, and refuses emoji and a second date', async () => {
    const site = await newSite({ facility: { tracking: 'LOT' } });
    await site.buy(1, 1, { line: { lotId: 'L1', manufactureDate: '2024-03-08' } });
    for (const [line, field] of [
      [{}, 'lotId'],
      [{ lotId: 'L😀' }, 'lotId'],
      [{ lotId: 'l1', manufactureDate: '2024-03-09' }, 'manufactureDate'],
    ] as const) {
      expect(await api.attempt('shipmentCreate', site.purchaseInput(1, { line }))).toMatchObject({
        code: 'INVALID_INPUT',
        path: `lines[0].${field}`,
      });
    }
    expect(await api.list('stock', `product: "${site.sku}"`, 'lotId(formatter: "default")')).toEqual([
      { lotId: 'Mfg: L1' },
    ]);
  });

  it('holds a serial number at most once', async () => {
    const site = await newSite({ facility: { tracking: 'SERIAL' } });
    const line = { lotId: 'SN-1' };
    expect(await api.attempt('shipmentCreate', site.purchaseInput(2, { line }))).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'lines[0].quantity',
    });
    await site.buy(1, 1, { line });
    expect(await api.attempt('shipmentCreate', site.purchaseInput(1, { line }))).toMatchObject({ code: 'DUPLICATE' });
    const id = await site.sell(1);
    await site.buy(1, 1, { line });
    expect(await api.attempt('shipmentCancel', { id })).toMatchObject({ code: 'DUPLICATE' });
  });

  it('picks thousands of serial numbers in one shipment: those named, and then the oldest', async () => {
    const site = await newSite({ facility: { tracking: 'SERIAL' } });
    const serials = Array.from({ length: 3000 }, (_, i) => `SN-${i}`);
    const linesOf = (lots: (string | null)[]) => lots.map((lotId) => ({ product: site.sku, quantity: 1, lotId }));
    await site.buy(1, 1, { lines: linesOf(serials) });
    const named = serials.filter((_, i) => i % 3 === 0);
    const id = await site.sell(1, { lines: linesOf([...named.map(() => null), ...named]) });
    const oldest = serials.filter((_, i) => i % 3 !== 0).slice(0, 1000);
    expect((await picksOf(id)).map(([lot]: string[]) => lot)).toEqual([...oldest, ...named]);
  });

  it('traces a lot back to its supplier, and forward through a transfer and a build to its customers', async () => {
    const [flour, bread] = await Promise.all([newSite(), newSite()]);
    const [mill, cafe] = [unique('Mill'), unique('Cafe')];
    await api.attempt('partyCreateMany', [
      { name: mill, roles: ['SUPPLIER'] },
      { name: cafe, roles: ['CUSTOMER'] },
    ]);
    await flour.buy(10, 1, { party: mill, line: { lotId: 'F1' } });
    await flour.buy(10, 1, { line: { lotId: 'F2' } });
    await flour.sell(6, { type: 'TRANSFER', destination: bread.location, advanceTo: 'SHIPMENT_DELIVERED' });
    await api.write('buildCreate', {
      product: bread.sku,
      quantity: 3,
      location: bread.location,
      lotIdToProduce: 'B1',
      components: [{ product: flour.sku, quantity: 6 }],
      advanceTo: 'PRUN_COMPLETED',
    });
    await bread.sell(2, { party: cafe });
    const trace = async (product: string, lot: string) =>
      (
        await api.read(`{ lotTrace(product: "${product}", lotId: "${lot}") { lots { lotId depth } receipts { party { name } }
        customerShipments { units party { name } } held { lotId quantity } } }`)
      ).lotTrace;
    const ends = { receipts: [{ party: { name: mill } }], customerShipments: [{ units: -2, party: { name: cafe } }] };
    expect(await trace(flour.sku, 'f1')).toEqual({
      ...ends,
      lots: [
        { lotId: 'F1', depth: 0 },
        { lotId: 'B1', depth: 1 },
      ],
      held: [
        { lotId: 'F1', quantity: 4 },
        { lotId: 'B1', quantity: 1 },
      ],
    });
    expect(await trace(bread.sku, 'B1')).toMatchObject({
      ...ends,
      lots: [
        { lotId: 'F1', depth: -1 },
        { lotId: 'B1', depth: 0 },
      ],
    });
  });
});

describe('stock figures', () => {
  it('gives all six types, and every count and reservation option', async () => {
    const [site, far] = await Promise.all([newSite({ product: { packing: '4/1' } }), newSite()]);
    const lines = (quantity: number) => [{ product: site.sku, quantity }];
    await site.buy(3, 4, { line: { packing: '4/1' } });
    await site.buy(8, 1);
    await site.sell(1, { advanceTo: 'SHIPMENT_PACKED' });
    await site.sell(2, { type: 'TRANSFER', destination: far.location });
    await api.write('buildCreate', {
      product: far.sku,
      quantity: 1,
      location: site.location,
      components: lines(3),
      advanceTo: 'PRUN_STARTED',
    });
    await api.write('orderCreate', {
      type: 'PURCHASE_ORDER',
      destination: site.location,
      commit: true,
      lines: lines(7),
    });
    await api.write('orderCreate', { type: 'SALES_ORDER', origin: site.location, commit: true, lines: lines(20) });

    const rows = await api.list(
      'stock',
      `product: "${site.sku}"`,
      'type(formatter: "default") quantity stockAvailable',
    );
    expect(rows.map(Object.values)).toEqual([
      ['On hand', 3, 12],
      ['On hand', 2, 2],
      ['Packed', 1, 0],
      ['In transit', 2, 0],
      ['WIP', 3, 0],
      ['On order', 7, 0],
      ['Reserved', 20, -20],
    ]);
    const each = (argument: string, expected: Record<string, number>) =>
      expect(
        site.figures(
          Object.keys(expected)
            .map((option) => `${option}: stock(${argument}: ${option})`)
            .join(' '),
        ),
      ).resolves.toEqual(expected);
    await each('count', {
      totalUnits: 14,
      openQuantity: 2,
      caseQuantity: 3,
      caseUnits: 12,
      totalCaseEquivalents: 3.5,
      openCaseEquivalents: 0.5,
    });
    await each('stockType', {
      onHand: 14,
      available: -6,
      remaining: -6,
      onOrder: 7,
      reserved: 20,
      reservedOnHand: 14,
      reservedBackordered: 6,
    });
    expect(
      await site.figures(
        `stockReserved stockAvailableToPromiseUnits far: stockInTransit(facilityUrlList: "${far.name}")`,
      ),
    ).toEqual({ stockReserved: 6, stockAvailableToPromiseUnits: 1, far: 2 });
  });

  it('lists as backordered the reservations that their own location cannot cover, in order of claim', async () => {
    const [site, far] = await Promise.all([newSite(), newSite()]);
    await site.buy(3, 1);
    await site.buy(2, 1, { line: { sublocation: await site.bin() } });
    for (const [origin, quantity] of [
      [site.location, 2],
      [far.location, 7],
      [site.location, 3],
      [site.location, 4],
    ])
      await api.write('orderCreate', {
        type: 'SALES_ORDER',
        origin,
        commit: true,
        lines: [{ product: site.sku, quantity }],
      });
    const reservations = async (backordered: boolean) =>
      (
        await api.list(
          'stock',
          `product: "${site.sku}" type: "Reserved" backordered: ${backordered}`,
          'units stockReserved',
        )
      ).map(Object.values);
    expect(await reservations(true)).toEqual([
      [7, 7],
      [4, 4],
    ]);
    expect(await reservations(false)).toEqual([
      [2, 0],
      [3, 0],
    ]);
    await site.buy(3, 1);
    expect(await reservations(true)).toEqual([
      [7, 7],
      [4, 1],
    ]);
  });

  it("gives a product's closing balance for each day that it moved", async () => {
    const site = await newSite();
    const balances = async (product = site.sku) =>
      (await api.read(`{ dailyBalances(product: "${product}") { date units averageCost } }`)).dailyBalances?.map(
        Object.values,
      );
    expect(await balances()).toEqual([]);
    await site.buy(10, 2, { date: '2024-01-01T00:00:00Z' });
    await site.buy(10, 4, { date: '2024-01-01T23:59:59Z' });
    await site.sell(5, { date: '2024-01-02T00:00:00Z' });
    await api.write('shipmentCancel', { id: await site.sell(1, { date: '2024-02-01' }) });
    await site.sell(15, { date: '2024-03-01' });
    expect(await balances()).toEqual([
      ['2024-01-01', 20, 3],
      ['2024-01-02', 15, 3],
      ['2024-03-01', 0, 3],
    ]);
    expect(await balances(unique('None'))).toBeUndefined();
  });

  it('names the order that has first claim', async () => {
    const site = await newSite();
    await site.buy(3, 1);
    const orderId = unique('SO');
    await api.write('orderCreate', {
      type: 'SALES_ORDER',
      orderId,
      origin: site.location,
      commit: true,
      lines: [{ product: site.sku, quantity: 1 }],
    });
    expect((await api.attempt('shipmentCreate', site.saleInput(3))).reason).toBe(
      `Cannot take 3 of ${site.sku} from ${site.name}: 3 on hand, 1 of them reserved for order ${orderId}.`,
    );
  });
});
