// The rules of stock that depend on the company's settings.

import { CLI, ownInstance } from '../support/instance';
import { operatorOf } from '../support/operator';
import { newScene, on, verdict } from '../support/scene';
import { newSupplierReturn } from '../support/supplier-return';
import { newUser } from '../support/user';

const instance = ownInstance();
const scene = () => newScene({ client: instance.api });
const write = (mutation: string, input: object) => instance.api.write(mutation, input);
const tries = (mutation: string, input: object) => verdict(mutation, input, instance.api);

describe('the lock', () => {
  afterEach(async () => {
    await tries('periodUnlock', {});
    await write('companyUpdate', { timeZone: 'UTC' });
  });

  it('lets no time zone move a posting into it, or open one of its days', async () => {
    const s = await scene();
    await s.receipt({ quantity: 1, unitPrice: 1 }, { date: '2020-02-01T02:00:00Z' });
    await write('periodLock', { through: '2020-01-31' });
    for (const timeZone of ['America/New_York', 'Asia/Tokyo']) {
      await tries('companyUpdate', { timeZone });
      expect(await s.figures('valuation(asOf: "2020-01-31")')).toEqual({ valuation: 0 });
      for (const date of ['2020-01-31', '2020-01-31T23:00:00Z'])
        expect(await s.tries.receipt({ quantity: 1, unitPrice: 1 }, { date })).toBe('PERIOD_LOCKED');
    }
  });

  it('lets begun work be called off, and leaves the locked figures as they were', async () => {
    const s = await scene();
    const receipt = await s.receipt({ quantity: 2, unitPrice: 120, packing: '12/1', sublocation: s.a }, on('01-01'));
    const packed = await s.pack({ quantity: 5 }, on('01-10'));
    const packedReturn = await s.supplierReturn({ quantity: 2 }, on('01-11', { advanceTo: 'SHIPMENT_PACKED' }));
    const build = await s.build({ quantity: 3 }, on('01-12'));
    const sale = await s.sale({ quantity: 1 }, on('01-13'));
    await write('periodLock', { through: '2024-01-31' });
    const january = () => s.figures(['valuation', 'stockOnHand'].map((f) => `${f}(asOf: "2024-01-31")`).join(' '));
    const before = await january();
    for (const id of [receipt, sale]) expect(await tries('shipmentCancel', { id })).toBe('PERIOD_LOCKED');
    expect(await tries('buildCancel', { id: build, ...on('01-20') })).toBe('PERIOD_LOCKED');
    for (const id of [packed, packedReturn]) await write('shipmentCancel', { id });
    await write('buildCancel', { id: build });
    expect(await january()).toEqual(before);
    expect(await s.figures('stockOnHand stockPacked stockWorkInProgress valuation')).toEqual({
      stockOnHand: 23,
      stockPacked: 0,
      stockWorkInProgress: 0,
      valuation: 230,
    });
    expect(await s.books('workInProgress inventory')).toEqual({ workInProgress: 0, inventory: 230 });
  });

  it('lets work that was finished in the open period be canceled, and gives the order its claim back', async () => {
    const s = await scene();
    await s.receipt({ quantity: 10, unitPrice: 1 }, on('01-01'));
    const order = await s.order({ quantity: 4 });
    const id = await s.pack({ quantity: 4 }, on('01-10', { order }));
    const build = await s.build({ quantity: 3 }, on('01-12'));
    await write('periodLock', { through: '2024-01-31' });
    await write('shipmentShip', { id });
    await write('buildComplete', { id: build });
    await write('shipmentCancel', { id });
    await write('buildCancel', { id: build });
    expect(await s.figures('stockOnHand stockSellable valuation')).toEqual({
      stockOnHand: 10,
      stockSellable: 6,
      valuation: 10,
    });
  });

  it('lets an allocation that was packed in it be called off', async () => {
    const s = await newSupplierReturn(1, 4, instance.api);
    await s.buy(9, 10, on('01-01'));
    const allocation = await s.allocate();
    await allocation.take();
    await write('purchaseReturnApprove', { id: s.id });
    await write('shipmentPack', { id: (await allocation.job()).shipmentUrl, ...on('01-10') });
    await write('periodLock', { through: '2024-01-31' });
    await write('purchaseReturnCancel', { id: s.id });
    expect(await s.stock()).toEqual({ onHand: 10, available: 10 });
  });
});

describe('the approval threshold', () => {
  const NEEDED = 'APPROVAL_REQUIRED';
  let operator: Awaited<ReturnType<typeof newUser>>;
  let manager: typeof operator;

  beforeAll(async () => {
    [operator, manager] = [await newUser('operator', {}, instance.api), await newUser('manager', {}, instance.api)];
    await write('companyUpdate', { approvalThreshold: 100 });
  });

  async function stocked() {
    const s = await scene();
    const receipt = await s.receipt({ quantity: 100, unitPrice: 10 }, on('01-01'));
    return { ...s, firstReceipt: receipt, clerk: s.answers(operator) };
  }

  it('holds back closing a transfer short, but not a small loss or a manager', async () => {
    const s = await stocked();
    const [large, small] = [await s.transfer({ quantity: 11 }), await s.transfer({ quantity: 10 })];
    expect(await verdict('shipmentReceive', { id: large, closeShort: true }, operator)).toBe(NEEDED);
    await operator.write('shipmentReceive', { id: small, closeShort: true });
    await manager.write('shipmentReceive', { id: large, closeShort: true });
    expect(await verdict('shipmentCancel', { id: large }, operator)).toBe(NEEDED);
  });

  it('holds back canceling a variance, and a total', async () => {
    const s = await stocked();
    expect(await s.clerk.count({ count: 80 }, { scope: 'TOTAL' })).toBe(NEEDED);
    const id = await operator.write('varianceCreate', s.input.change({ quantity: -50 }, { commit: false }));
    await manager.write('varianceApprove', { id });
    await operator.write('varianceCommit', { id });
    expect(await operator.attempt('varianceCancelMany', [{ id }])).toMatchObject([{ code: NEEDED }]);
    await manager.write('varianceCancel', { id });
  });

  it("holds back whatever enlarges a count's variance, and nothing that explains it", async () => {
    const s = await stocked();
    await s.count({ count: 100 }, on('01-31'));
    for (const kind of ['sale', 'move', 'build', 'receipt', 'customerReturn'] as const)
      expect([kind, await s.clerk[kind]({ quantity: 11 }, on('01-15'))]).toEqual([kind, NEEDED]);
    expect(await verdict('shipmentCancel', { id: s.firstReceipt }, operator)).toBe(NEEDED);
    await manager.write('shipmentCreate', s.input.sale({ quantity: 50 }, on('01-15')));
    expect(await s.clerk.receipt({ quantity: 50, unitPrice: 10 }, on('01-10'))).toBe('ok');
    expect(await s.books()).toEqual({ gains: 0, losses: 0 });
  });

  it('cannot be passed in small steps', async () => {
    const s = await stocked();
    await s.count({ count: 100 }, on('01-31'));
    expect(await s.clerk.sale({ quantity: 8 }, on('01-15'))).toBe('ok');
    expect(await s.clerk.sale({ quantity: 8 }, on('01-15'))).toBe(NEEDED);
  });
});

it('passes verify', async () => {
  expect(await operatorOf(instance).node(CLI, 'verify')).toBe('No differences.\n');
});
