import { api, unique } from '../support/client';
import { newSite } from '../support/site';

async function twoSites() {
  const [site, destination] = await Promise.all([newSite(), api.write('facilityCreate', { name: unique('Depot') })]);
  await site.buy(20, 3);
  return {
    ...site,
    destination,
    send: (quantity: number, more = {}) => site.sell(quantity, { type: 'TRANSFER', destination, ...more }),
    some: (quantity: number, more = {}) => [{ product: site.sku, quantity, ...more }],
    held: () =>
      site.figures(
        `here: stockOnHand(facilityUrlList: ["${site.location}"]) there: stockOnHand(facilityUrlList: ["${destination}"]) valuation`,
      ),
  };
}

describe('transfers', () => {
  it('keeps goods in transit until all of them are received', async () => {
    const { send, some, held } = await twoSites();
    const id = await send(9);
    await api.write('shipmentReceive', { id, lines: some(5) });
    expect(await held()).toEqual({ here: 11, there: 5, valuation: 60 });
    expect(
      await api.get('shipment', id, 'status statusExtended receiveDateActual inTransit { units } totalTransferValue'),
    ).toEqual({
      status: 'SHIPMENT_SHIPPED',
      statusExtended: expect.stringMatching(/^Partly received \d/),
      receiveDateActual: null,
      inTransit: [{ units: 4 }],
      totalTransferValue: 27,
    });
    expect(await api.attempt('shipmentReceive', { id, lines: some(5) })).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    await api.write('shipmentReceive', { id });
    expect(await held()).toEqual({ here: 11, there: 9, valuation: 60 });
    const receipt = (units: number) => ({
      date: expect.any(String),
      receiveTransactionUser: { name: 'admin' },
      items: [{ units }],
    });
    expect(
      await api.get(
        'shipment',
        id,
        'status inTransit { units } discrepancies { kind } receipts { date receiveTransactionUser { name } items { units } }',
      ),
    ).toEqual({
      status: 'SHIPMENT_DELIVERED',
      inTransit: [],
      discrepancies: [],
      receipts: [receipt(5), receipt(4)],
    });
  });

  it('writes off the rest of a transfer that is closed short', async () => {
    const { send, some, held } = await twoSites();
    const [short, lost] = [await send(6), await send(1)];
    await api.write('shipmentReceive', { id: short, lines: some(4), closeShort: true });
    await api.write('shipmentReceive', { id: lost, closeShort: true });
    expect(await held()).toEqual({ here: 13, there: 4, valuation: 51 });
    expect(await api.get('shipment', short, 'status statusExtended discrepancies { kind difference }')).toEqual({
      status: 'SHIPMENT_DELIVERED',
      statusExtended: expect.stringMatching(/^Received short/),
      discrepancies: [{ kind: 'SHORT', difference: -2 }],
    });
  });

  it('puts received goods away in the bin that a line names', async () => {
    const { send, some, destination, figures } = await twoSites();
    const bin = await api.write('facilityCreate', { name: unique('Bin'), parent: destination });
    const id = await send(2);
    await api.write('shipmentReceive', { id, lines: some(2, { sublocation: bin }) });
    expect(await figures(`stockOnHand(facilityUrlList: ["${bin}"])`)).toEqual({ stockOnHand: 2 });
    expect(await api.get('shipment', id, 'status')).toEqual({ status: 'SHIPMENT_DELIVERED' });
  });

  it('sends and receives in one call, and cancels both', async () => {
    const { send, held, history } = await twoSites();
    const shipmentId = unique('T');
    const id = await send(5, { shipmentId, advanceTo: 'SHIPMENT_DELIVERED' });
    expect(await held()).toEqual({ here: 15, there: 5, valuation: 60 });
    expect((await history('it: transactionDescription')).slice(1).map(({ it }) => it)).toEqual(
      ['sent', 'sent', 'received', 'received'].map((done) => `Transfer ${shipmentId} ${done}`),
    );
    await api.write('shipmentCancel', { id });
    expect(await held()).toEqual({ here: 20, there: 0, valuation: 60 });
  });

  it('is sent before it is received, is never packed, and goes somewhere else', async () => {
    const { send, saleInput, location } = await twoSites();
    const id = await send(1, { advanceTo: undefined });
    expect(await api.attempt('shipmentReceive', { id })).toMatchObject({ code: 'WRONG_STATUS' });
    expect(await api.attempt('shipmentPack', { id })).toMatchObject({ code: 'WRONG_STATUS' });
    expect(
      await api.attempt('shipmentCreate', saleInput(1, { type: 'TRANSFER', destination: location })),
    ).toMatchObject({ code: 'INVALID_INPUT', path: 'destination' });
  });

  it('fills a transfer order at both ends', async () => {
    const { location, destination, some, held, figures } = await twoSites();
    const order = await api.write('orderCreate', {
      type: 'TRANSFER_ORDER',
      origin: location,
      destination,
      lines: some(8),
      commit: true,
    });
    const id = await api.write('shipmentCreate', {
      type: 'TRANSFER',
      order,
      lines: some(8),
      advanceTo: 'SHIPMENT_SHIPPED',
    });
    await api.write('shipmentReceive', { id, lines: some(3) });
    expect(await held()).toEqual({ here: 12, there: 3, valuation: 60 });
    expect(await figures('stockReserved(reservationType: all) stockAvailableToPromiseUnits')).toEqual({
      stockReserved: 0,
      stockAvailableToPromiseUnits: 20,
    });
    expect(
      (await api.get('order', order, 'itemList { edges { node { productUnitsReceived } } }')).itemList.edges,
    ).toEqual([{ node: { productUnitsReceived: 3 } }]);
  });
});

describe('quick transfers', () => {
  it('moves stock in one step, at no change in value, until it is canceled', async () => {
    const { location: origin, destination, some, held, sku } = await twoSites();
    const quickTransferId = unique('Q');
    const id = await api.write('quickTransferCreate', {
      quickTransferId,
      origin,
      destination,
      lines: some(7),
      note: 'Showroom',
    });
    expect(await held()).toEqual({ here: 13, there: 7, valuation: 60 });
    const fields =
      'title status note totalUnits totalTransferValue product { productId } destination { facilityUrl } itemList { edges { node { units } } }';
    expect(
      await api.list('quickTransfer', `origin: "${origin}", product: "${sku}", search: "showroom"`, fields),
    ).toEqual([
      {
        title: `Quick transfer ${quickTransferId}`,
        status: 'QUICK_TRANSFER_POSTED',
        note: 'Showroom',
        totalUnits: 7,
        totalTransferValue: 21,
        product: { productId: sku },
        destination: { facilityUrl: destination },
        itemList: { edges: [{ node: { units: 7 } }] },
      },
    ]);
    await api.write('quickTransferCancel', { id });
    expect(await held()).toEqual({ here: 20, there: 0, valuation: 60 });
    expect(await api.list('quickTransfer', `origin: "${origin}", status: "Posted"`, 'title')).toEqual([]);
    expect(await api.attempt('quickTransferCancel', { id })).toMatchObject({ code: 'WRONG_STATUS' });
  });

  it('moves no more than there is, and not onto the same spot', async () => {
    const { location: origin, destination, some } = await twoSites();
    expect(
      await api.attempt('quickTransferCreateMany', [
        { origin, destination, lines: some(21) },
        { origin, destination: origin, lines: some(1) },
      ]),
    ).toMatchObject([{ code: 'INSUFFICIENT_STOCK' }, { code: 'INVALID_INPUT', path: 'destination' }]);
    expect(await api.list('quickTransfer', `origin: "${origin}"`, 'title')).toEqual([]);
  });
});
