import { ownInstance } from '../support/instance';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const instance = ownInstance();

describe("the company's time zone", () => {
  it('decides what a day is, across a change to daylight saving', async () => {
    const { api } = instance;
    await api.write('companyUpdate', { timeZone: 'America/New_York' });
    const site = await newSite({ client: api });
    for (const date of ['2024-03-09', '2024-03-10', '2024-03-11T04:00:00Z']) await site.buy(1, 1, { date });
    expect((await site.history('recordDate effectiveTimestamp(timezone: "UTC")')).map(Object.values)).toEqual([
      ['2024-03-09', '2024-03-10T04:59:59.999Z'],
      ['2024-03-10', '2024-03-11T03:59:59.999Z'],
      ['2024-03-11', '2024-03-11T04:00:00.000Z'],
    ]);
    expect(await site.figures('stockOnHand(asOf: "2024-03-10")')).toEqual({ stockOnHand: 2 });
    expect(await site.history('units', 'recordDate: { begin: "2024-03-10", end: "2024-03-10" }')).toHaveLength(1);
  });
});

describe('the period lock', () => {
  it('refuses postings, cancellations and late prices, and only an admin moves it back, on the record', async () => {
    const { api } = instance;
    const manager = await newUser('manager', {}, api);
    const site = await newSite({ client: api });
    const id = await site.buy(5, 1, { date: '2024-06-30' });
    await manager.write('periodLock', { through: '2024-06-30' });
    const locked = { code: 'PERIOD_LOCKED' };
    expect(await api.attempt('shipmentCreate', site.saleInput(1, { date: '2024-06-30' }))).toMatchObject(locked);
    expect(await api.attempt('shipmentCancel', { id })).toMatchObject(locked);
    expect(
      await api.attempt('shipmentCostsUpdate', { id, prices: [{ product: site.sku, unitPrice: 2 }] }),
    ).toMatchObject(locked);
    await site.sell(1, { date: '2024-07-01' });

    expect(await manager.attempt('periodLock', { through: '2024-05-31' })).toMatchObject({ code: 'FORBIDDEN' });
    await api.write('periodLock', { through: '2024-05-31', note: 'A late freight bill' });
    await api.write('shipmentCostsUpdate', { id, adjustments: [{ amount: 5 }] });
    expect(await api.list('periodLock', '', 'through note recordCreatedUser { name }')).toEqual([
      { through: '2024-06-30', note: null, recordCreatedUser: { name: manager.name } },
      { through: '2024-05-31', note: 'A late freight bill', recordCreatedUser: { name: 'admin' } },
    ]);
  });
});
