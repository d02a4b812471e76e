import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const draft = { advanceTo: undefined };
const shipment = (id: string, fields: string) => api.get('shipment', id, fields);
const column = (rows: any[]) => rows.map((row) => Object.values(row)[0]);
const PENDING = 'transactionStatus: "##transactionFilterPending"';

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
