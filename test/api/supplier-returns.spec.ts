import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newSupplierReturn } from '../support/supplier-return';

const read = async (id: string, fields: string) =>
  (await api.read(`{ it: purchaseReturn(purchaseReturnId: "${id}") { ${fields} } }`)).it;
const code = async (mutation: string, input: object) => (await api.attempt(mutation, input)).code;

describe('approval', () => {
  it('says in plain words that there is no such return', async () => {
    const { reason } = await api.attempt('purchaseReturnApprove', { id: 'none' });
    expect(reason).toBe('There is no purchase return "none".');
  });

  it('reserves nothing before it, and then gives a pack job that ships at average cost', async () => {
    const r = await newSupplierReturn(5, 2);
    await r.buy(5, 20);
    const shippingAddress = {
      lines: ['Unit 4', 'Quay Road'],
      suburb: 'Hobart',
      countryCode: 'au',
      contactPerson: { name: 'Goods in' },
    };
    const [box, empty] = [await r.allocate({ serviceCode: 'express', shippingAddress }), await r.allocate()];
    await box.take();
    expect([await r.stock(), await box.job()]).toEqual([{ onHand: 10, available: 10 }, null]);
    await api.write('purchaseReturnApprove', { id: r.id });
    expect([await r.stock(), await empty.job()]).toEqual([{ onHand: 10, available: 8 }, null]);
    expect(await code('purchaseReturnApprove', { id: r.id })).toBe('WRONG_STATUS');
    const { shipmentUrl: id } = await box.job();
    await api.write('shipmentShip', { id });
    expect(await r.figures('stockOnHand stockAvailable valuation')).toEqual({
      stockOnHand: 8,
      stockAvailable: 8,
      valuation: 120,
    });
    expect(
      await api.get('shipment', id, 'type supplier { partyId } publicNotes shipTo { street1 street2 city country }'),
    ).toEqual({
      type: 'PURCHASE_RETURN',
      supplier: { partyId: r.supplierId },
      publicNotes: expect.stringMatching(/PR-1.*express.*Goods in/s),
      shipTo: { street1: 'Unit 4', street2: 'Quay Road', city: 'Hobart', country: 'AU' },
    });
  });

  it('may come first, and later moves update the one pack job until it is packed', async () => {
    const r = await newSupplierReturn(10, 6);
    await api.write('purchaseReturnApprove', { id: r.id });
    const box = await r.allocate();
    await box.take(2);
    const { shipmentUrl: id } = await box.job();
    await box.take(1);
    expect([await box.job(), await r.stock()]).toMatchObject([{ shipmentUrl: id, totalUnits: 3 }, { available: 7 }]);
    await api.write('shipmentPack', { id });
    expect(await code('allocationLineItemMove', box.moveInput(1))).toBe('WRONG_STATUS');
    expect([await box.held(), await r.stock()]).toEqual([3, { onHand: 7, available: 7 }]);
    await api.write('shipmentUnpack', { id });
    await box.take();
    expect([await r.jobs(), await r.stock()]).toEqual([
      [{ status: 'SHIPMENT_UNPACKED', totalUnits: 6 }],
      { onHand: 10, available: 4 },
    ]);
  });

  it('is refused whole when unreserved stock is short, and so is a move', async () => {
    const r = await newSupplierReturn(6, 6);
    await api.write('orderCreate', {
      type: 'SALES_ORDER',
      origin: r.location,
      lines: [{ product: r.sku, quantity: 2 }],
      commit: true,
    });
    const [first, second] = [await r.allocate(), await r.allocate()];
    await first.take(3);
    await second.take(2);
    expect(await code('purchaseReturnApprove', { id: r.id })).toBe('INSUFFICIENT_STOCK');
    expect([await read(r.id, 'approved'), await r.jobs(), await r.stock()]).toEqual([
      { approved: false },
      [],
      { onHand: 6, available: 4 },
    ]);
    await api.write('allocationLineItemDeallocate', {
      fromAllocationLineItemId: second.line,
      quantity: 1,
      reason: 'Short',
    });
    await api.write('purchaseReturnApprove', { id: r.id });
    expect(await code('allocationLineItemMove', second.moveInput(1))).toBe('INSUFFICIENT_STOCK');
    expect([await second.held(), await second.job(), await r.stock()]).toMatchObject([
      1,
      { totalUnits: 1 },
      { available: 0 },
    ]);
  });

  it('sends a named lot back from quarantine', async () => {
    const r = await newSupplierReturn(5, 1);
    const bin = await r.bin({ quarantine: true });
    await r.buy(3, 10, { line: { sublocation: bin, lotId: 'BAD' } });
    const lineItemId = await api.write('purchaseReturnLineItemReturningAdd', {
      id: r.id,
      lineItemsReturning: [{ sku: r.sku, lotId: 'bad', quantity: 3 }],
    });
    const allocationId = await api.write('allocationCreate', { method: 'SHIP', locationId: bin });
    const toAllocationLineItemId = await api.write('allocationLineItemAssociate', { allocationId, lineItemId });
    await api.write('allocationLineItemMove', { toAllocationLineItemId, reason: 'Recalled' });
    await api.write('purchaseReturnApprove', { id: r.id });
    await api.write('shipmentShip', {
      id: (await api.get('allocation', allocationId, 'packJob { shipmentUrl }')).packJob.shipmentUrl,
    });
    expect(await api.list('stock', `location: "${r.location}"`, 'lotIdUnprefixed quantity')).toEqual([
      { lotIdUnprefixed: null, quantity: 5 },
    ]);
  });
});

describe('allocations', () => {
  it('splits a line, and moves units between its parts with no stock to spare', async () => {
    const r = await newSupplierReturn(5, 5);
    const [first, second] = [await r.allocate(), await r.allocate()];
    await first.take(3);
    await second.take();
    await api.write('purchaseReturnApprove', { id: r.id });
    await first.take(1, second);
    expect([await first.job(), await second.job()]).toMatchObject([{ totalUnits: 4 }, { totalUnits: 1 }]);
    await second.take(undefined, first);
    expect([await first.job(), await second.job(), await r.stock()]).toMatchObject([
      null,
      { totalUnits: 5 },
      { available: 0 },
    ]);
    await first.take(2, second);
    expect([await first.job(), await second.job(), await r.stock()]).toMatchObject([
      { totalUnits: 2 },
      { totalUnits: 3 },
      { available: 0 },
    ]);
    const { lineItemsConnection } = await first.read(
      'lineItemsConnection { results { node { moves { quantity reason fromAllocationLineItemId } } } }',
    );
    expect(lineItemsConnection.results[0].node.moves.slice(0, 2)).toEqual([
      { quantity: 3, reason: 'Faulty', fromAllocationLineItemId: null },
      { quantity: 1, reason: 'Repacked', fromAllocationLineItemId: second.line },
    ]);
  });

  it.each([false, true])(
    "never allocates beyond a line's quantity, even concurrently (approved: %s)",
    async (approved) => {
      const r = await newSupplierReturn(20, 5);
      if (approved) await api.write('purchaseReturnApprove', { id: r.id });
      const boxes = await Promise.all([1, 2, 3].map(() => r.allocate()));
      const codes = await Promise.all(boxes.map((box) => code('allocationLineItemMove', box.moveInput(3))));
      expect(codes.filter((each) => !each)).toHaveLength(1);
      expect(await code('allocationLineItemMove', boxes[0]!.moveInput(3))).toBe('EXCEEDS_SOURCE');
      const shrink = (quantity: number) =>
        code('purchaseReturnUpdate', { id: r.id, quantities: [{ lineItemId: r.lineItemId, quantity }] });
      expect([await shrink(2), await shrink(3)]).toEqual(['EXCEEDS_SOURCE', undefined]);
      expect(await code('allocationLineItemMove', boxes[0]!.moveInput())).toBe('EXCEEDS_SOURCE');
    },
  );

  it('belongs to one return, and moves units only within one line', async () => {
    const [r, other] = await Promise.all([newSupplierReturn(5, 5), newSupplierReturn(5, 5)]);
    const [box, foreign] = await Promise.all([r.allocate(), other.allocate()]);
    await Promise.all([box.take(), foreign.take()]);
    expect(
      await code('allocationLineItemAssociate', { allocationId: box.allocationId, lineItemId: other.lineItemId }),
    ).toBe('INVALID_INPUT');
    expect(await code('allocationLineItemMove', box.moveInput(1, foreign))).toBe('INVALID_INPUT');
    expect(await code('allocationLineItemMove', box.moveInput(1, box))).toBe('INVALID_INPUT');
    expect(await code('allocationLineItemMove', box.moveInput(1, { line: 'none' }))).toBe('NOT_FOUND');
  });

  it('takes its reservation and pack job along to another location', async () => {
    const [r, far] = await Promise.all([newSupplierReturn(5, 2), newSite()]);
    const box = await r.allocate();
    await box.take();
    await api.write('purchaseReturnApprove', { id: r.id });
    const relocate = { id: box.allocationId, locationId: far.location };
    expect(await code('allocationUpdate', relocate)).toBe('INSUFFICIENT_STOCK');
    await r.buy(2, 10, { destination: far.location });
    await api.write('allocationUpdate', relocate);
    const at = ({ location }: { location: string }) => `stockAvailable(facilityUrlList: ["${location}"])`;
    expect(await r.figures(`near: ${at(r)} far: ${at(far)}`)).toEqual({ near: 5, far: 0 });
    expect(await box.read('packJob { origin { name } }')).toEqual({ packJob: { origin: { name: far.name } } });
  });
});

it('releases what has not shipped when it is canceled', async () => {
  const r = await newSupplierReturn(10, 6);
  const boxes = [await r.allocate(), await r.allocate(), await r.allocate()];
  for (const [i, box] of boxes.entries()) await box.take(i + 1);
  await api.write('purchaseReturnApprove', { id: r.id });
  await api.write('shipmentShip', { id: (await boxes[0]!.job()).shipmentUrl });
  await api.write('shipmentPack', { id: (await boxes[1]!.job()).shipmentUrl });
  await api.write('purchaseReturnCancel', { id: r.id });
  expect(await r.stock()).toEqual({ onHand: 9, available: 9 });
  expect((await r.jobs()).map(({ status }) => status)).toEqual([
    'SHIPMENT_SHIPPED',
    'SHIPMENT_CANCELLED',
    'SHIPMENT_CANCELLED',
  ]);
  expect(await code('allocationLineItemMove', boxes[2]!.moveInput(1, boxes[1]))).toBe('WRONG_STATUS');
  expect(await code('purchaseReturnCancel', { id: r.id })).toBe('WRONG_STATUS');
});

it('puts back, unreserved, the goods of a pack job that was shipped by mistake', async () => {
  const r = await newSupplierReturn(5, 2);
  const box = await r.allocate();
  await box.take();
  await api.write('purchaseReturnApprove', { id: r.id });
  const { shipmentUrl: id } = await box.job();
  expect(await code('shipmentCancel', { id })).toBe('WRONG_STATUS');
  await api.write('shipmentShip', { id });
  await api.write('shipmentCancel', { id });
  expect([await r.stock(), await box.job()]).toEqual([{ onHand: 5, available: 5 }, null]);
});

it('takes the product of a line from a purchase or sales order', async () => {
  const [r, other] = await Promise.all([newSupplierReturn(1, 1), newSite()]);
  const lineOf = async (type: string) =>
    (await api.objects('orderCreate', { type, lines: [{ product: other.sku, quantity: 9 }] }))[1]!.id;
  const [bought, sold, transferred] = await Promise.all(
    ['PURCHASE_ORDER', 'SALES_ORDER', 'TRANSFER_ORDER'].map(lineOf),
  );
  const adding = (...lines: object[]) => ({
    id: r.id,
    lineItemsReturning: lines.map((line) => ({ quantity: 2, ...line })),
  });
  const added = await api.objects(
    'purchaseReturnLineItemReturningAdd',
    adding({ lineItemId: bought }, { lineItemId: sold }),
  );
  for (const line of [{ lineItemId: transferred }, {}, { lineItemId: sold, sku: r.sku }])
    expect(await code('purchaseReturnLineItemReturningAdd', adding(line))).toBe('INVALID_INPUT');
  expect(
    await read(
      r.id,
      'lineItemsQuantity lineItemsCount lineItemsReturning { results { node { id sku order { type } } } }',
    ),
  ).toEqual({
    lineItemsQuantity: 5,
    lineItemsCount: 3,
    lineItemsReturning: {
      results: [
        { node: { id: r.lineItemId, sku: r.sku, order: null } },
        { node: { id: added[0]!.id, sku: other.sku, order: { type: 'PURCHASE_ORDER' } } },
        { node: { id: added[1]!.id, sku: other.sku, order: { type: 'SALES_ORDER' } } },
      ],
    },
  });
});

it('lists, filters and pages supplier returns', async () => {
  const r = await newSupplierReturn(5, 2);
  await r.allocate();
  await api.write('purchaseReturnApprove', { id: r.id });
  const reference = unique('Ref');
  const [twin, last] = (
    await Promise.all([1, 2].map(() => api.objects('purchaseReturnCreate', { supplierId: r.supplierId, reference })))
  )
    .map(([made]) => made!.id)
    .sort();
  await api.write('purchaseReturnCancel', { id: last });
  const mine = `supplier: "${r.supplierId}"`;
  const kept = {
    'approved: true': [r.id],
    'status: "Canceled"': [last],
    [`reference: "${reference}"`]: [twin, last],
    [`search: "${r.sku}"`]: [r.id],
    [`product: "${r.sku}"`]: [r.id],
    [`location: "${r.name}"`]: [r.id],
    'sort: [{ field: "lineItemsQuantity" }]': [twin, last, r.id],
  };
  for (const [filter, expected] of Object.entries(kept))
    expect([filter, (await api.list('purchaseReturn', `${mine} ${filter}`, 'id')).map(({ id }) => id)]).toEqual([
      filter,
      expected,
    ]);
  const page = async (after = '') =>
    (
      await api.read(
        `{ it: purchaseReturnViewConnection(${mine} first: 2 ${after}) { edges { node { id } } pageInfo { endCursor } summary { metrics { totalUnits } } } }`,
      )
    ).it;
  expect(await page(`after: "${(await page()).pageInfo.endCursor}"`)).toMatchObject({
    edges: [{ node: { id: last } }],
    summary: { metrics: { totalUnits: [2] } },
  });
});
