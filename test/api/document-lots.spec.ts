import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newSupplierReturn } from '../support/supplier-return';

const lotsIn = async (sku: string, filter = '') =>
  (await api.list('stock', `product: "${sku}" ${filter}`, 'lotIdUnprefixed units'))
    .map(({ lotIdUnprefixed, units }) => `${units} ${lotIdUnprefixed}`)
    .sort()
    .join(', ');
const picks = async (id: string) =>
  (await api.get('shipment', id, 'pickList { lotIdUnprefixed }')).pickList.map((pick: any) => pick.lotIdUnprefixed);

/** An order's first sale shipped 2 of lot OLD, which has since expired, and 1 of MID. Its second shipped 3 of NEW. */
async function soldInLots() {
  const site = await newSite();
  const lots = [
    ['OLD', 2, '2024-06-30'],
    ['MID', 1, '2090-01-01'],
    ['NEW', 3, '2091-01-01'],
  ] as const;
  for (const [lotId, quantity, expiryDate] of lots)
    await site.buy(quantity, 10, { date: '2024-01-01', line: { lotId, expiryDate } });
  const order = await api.write('orderCreate', {
    type: 'SALES_ORDER',
    origin: site.location,
    commit: true,
    lines: [{ product: site.sku, quantity: 6 }],
  });
  const sales = [await site.sell(3, { order, date: '2024-02-01' }), await site.sell(3, { order, date: '2024-02-02' })];
  const back = (quantity: number, lotId?: string) => ({
    order,
    location: site.location,
    lines: [{ product: site.sku, quantity, lotId }],
  });
  return { ...site, order, sales, back };
}

describe('a customer return', () => {
  it('gives a lot to the sale that shipped it, once', async () => {
    const s = await soldInLots();
    const id = await api.write('returnCreate', s.back(3, 'new'));
    await api.write('returnReceive', { id, closeShort: true });
    expect(await api.get('return', id, 'shipmentList { saleShipment { shipmentUrl } }')).toEqual({
      shipmentList: [{ saleShipment: { shipmentUrl: s.sales[1] } }],
    });
    const refused = { code: 'EXCEEDS_SOURCE', path: 'lines[0].lotId', reason: expect.stringContaining('OLD, MID') };
    expect(await api.attempt('returnCreateMany', [s.back(1, 'NEW'), s.back(1, 'NEVER')])).toMatchObject([
      refused,
      refused,
    ]);
    const open = await api.write('returnCreate', s.back(1));
    expect(await api.attempt('returnReceive', { id: open, lines: s.back(1, 'NEW').lines })).toMatchObject(refused);
  });

  it('sorts the lots that came back, expired ones too, and no others', async () => {
    const s = await soldInLots();
    const cage = await s.bin({ quarantine: true });
    await s.buy(9, 10, { line: { lotId: 'SHELF', expiryDate: '2080-01-01' } });
    const [made, line] = await api.objects('returnCreate', s.back(4));
    await api.write('returnReceive', { id: made!.id });
    await api.write('returnSort', { id: made!.id, lines: [{ line: line!.id, disposition: 'QUARANTINE' }] });
    expect(await lotsIn(s.sku, `sublocation: "${cage}"`)).toBe('1 MID, 1 NEW, 2 OLD');
    expect(await s.figures('stockOnHand stockSellable')).toEqual({ stockOnHand: 13, stockSellable: 9 });
  });

  it('gives a lot to goods that left with none, but only where lots are tracked', async () => {
    const [site, tracked] = await Promise.all([newSite(), newSite({ facility: { tracking: 'LOT' } })]);
    await site.buy(2, 10);
    const saleShipment = await site.sell(2);
    const receiveAt = async ({ location }: { location: string }) => {
      const lines = [{ product: site.sku, quantity: 1, lotId: 'FOUND' }];
      return api.attempt('returnReceive', { id: await api.write('returnCreate', { saleShipment, location, lines }) });
    };
    expect(await receiveAt(site)).toMatchObject({ code: 'EXCEEDS_SOURCE', path: 'lines[0].lotId' });
    await receiveAt(tracked);
    expect(await lotsIn(site.sku)).toBe('1 FOUND');
  });

  it("keeps to the order's lots as a plain shipment too", async () => {
    const s = await soldInLots();
    const input = (quantity: number, lotId?: string) =>
      s.purchaseInput(quantity, { type: 'SALES_RETURN', order: s.order, line: { lotId } });
    expect(await api.attempt('shipmentCreate', input(1, 'NEVER'))).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    await api.write('shipmentCreate', input(3));
    expect(await lotsIn(s.sku)).toBe('1 MID, 2 OLD');
    expect(await api.attempt('returnCreate', s.back(1, 'MID'))).toMatchObject({ code: 'EXCEEDS_SOURCE' });
  });
});

describe('a supplier return', () => {
  it('sends back what is in quarantine, and leaves the sellable stock to be sold', async () => {
    const s = await newSupplierReturn(2, 5);
    const cage = await s.bin({ quarantine: true });
    await s.buy(5, 10, { line: { sublocation: cage } });
    const allocation = await s.allocate({ locationId: cage });
    await allocation.take();
    await api.write('purchaseReturnApprove', { id: s.id });
    await s.sell(2);
    await api.write('shipmentShip', { id: (await allocation.job()).shipmentUrl });
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 0 });
  });

  it('sends back an expired lot that it names', async () => {
    const s = await newSupplierReturn(2, 1);
    await s.buy(5, 10, { date: '2024-01-01', line: { lotId: 'OLD', expiryDate: '2024-06-30' } });
    const idFrom = async (mutation: string, input: object) => (await api.objects(mutation, input))[0]!.id;
    const lineItemId = await idFrom('purchaseReturnLineItemReturningAdd', {
      id: s.id,
      lineItemsReturning: [{ sku: s.sku, quantity: 5, lotId: 'OLD' }],
    });
    const { allocationId, job } = await s.allocate();
    const toAllocationLineItemId = await idFrom('allocationLineItemAssociate', { allocationId, lineItemId });
    await api.write('allocationLineItemMove', { toAllocationLineItemId, reason: 'Expired' });
    await api.write('purchaseReturnApprove', { id: s.id });
    expect(await s.figures('stockSellable')).toEqual({ stockSellable: 2 });
    const { shipmentUrl: id } = await job();
    await api.write('shipmentShip', { id });
    expect(await picks(id)).toEqual(['OLD']);
  });
});

describe('an order for one serial number', () => {
  it.each(['SALES_SHIPMENT', 'TRANSFER'])('keeps it from others, and its %s takes it unasked', async (type) => {
    const [site, far] = await Promise.all([newSite({ product: { tracking: 'SERIAL' } }), newSite()]);
    const serials = [1, 2, 3, 4].map((n) => unique(`S${n}`));
    for (const lotId of serials) await site.buy(1, 10, { line: { lotId } });
    const orderFor = (lotId?: string) =>
      api.write('orderCreate', {
        ...(type === 'TRANSFER' ? { type: 'TRANSFER_ORDER', destination: far.location } : { type: 'SALES_ORDER' }),
        origin: site.location,
        commit: true,
        lines: [{ product: site.sku, quantity: 1, lotId }],
      });
    const [, order] = [await orderFor(serials[0]), await orderFor(serials[3])];
    expect(await picks(await site.sell(1))).toEqual([serials[1]]);
    expect(await picks(await site.sell(1, { type, order }))).toEqual([serials[3]]);
  });
});
