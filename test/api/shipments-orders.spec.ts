import { api, unique } from '../support/client';
import { newSite } from '../support/site';

const DISCREPANCIES = 'discrepancies { kind expectedUnits actualUnits difference }';

async function ordered(type: 'SALES_ORDER' | 'PURCHASE_ORDER', line: object, more: object = {}) {
  const site = await newSite();
  const orderId = unique('O');
  const selling = type === 'SALES_ORDER';
  const party = await api.write('partyCreate', { name: unique('Firm'), roles: ['CUSTOMER', 'SUPPLIER'] });
  const order = await api.write('orderCreate', {
    type,
    orderId,
    party,
    [selling ? 'origin' : 'destination']: site.location,
    lines: [{ product: site.sku, ...line }],
    commit: true,
    ...more,
  });
  const input = (quantity: number, extra: object = {}) =>
    selling
      ? site.saleInput(quantity, { order, origin: undefined, ...extra })
      : site.purchaseInput(quantity, { order, destination: undefined, ...extra });
  return { site, orderId, order, party, input };
}

describe('shipments for an order', () => {
  it('numbers them after the order, and takes its party, facility and prices', async () => {
    const { site, orderId, order, party, input } = await ordered('PURCHASE_ORDER', {
      quantity: 2,
      packing: '5/1',
      unitPrice: 15,
    });
    await api.attempt('shipmentCreateMany', [input(4), input(6)]);
    const common = { supplier: { partyUrl: party }, destination: { facilityUrl: site.location } };
    expect(
      await api.get(
        'order',
        order,
        `shipmentList { shipmentId subtotal supplier { partyUrl } destination { facilityUrl } ${DISCREPANCIES} }`,
      ),
    ).toEqual({
      shipmentList: [
        {
          shipmentId: `${orderId}-1`,
          subtotal: 12,
          ...common,
          discrepancies: [{ kind: 'SHORT', expectedUnits: 10, actualUnits: 4, difference: -6 }],
        },
        { shipmentId: `${orderId}-2`, subtotal: 18, ...common, discrepancies: [] },
      ],
    });
    expect(await site.figures('averageCost stockAvailableToPromiseUnits')).toEqual({
      averageCost: 3,
      stockAvailableToPromiseUnits: 10,
    });
  });

  it('receives more than was ordered, and what was not, as discrepancies', async () => {
    const [{ site, input }, stray] = await Promise.all([ordered('PURCHASE_ORDER', { quantity: 5 }), newSite()]);
    const id = await api.write(
      'shipmentCreate',
      input(0, {
        lines: [
          { product: site.sku, quantity: 7 },
          { product: stray.sku, quantity: 1 },
        ],
      }),
    );
    expect((await api.get('shipment', id, DISCREPANCIES)).discrepancies).toEqual([
      { kind: 'OVER', expectedUnits: 5, actualUnits: 7, difference: 2 },
      { kind: 'NOT_ORDERED', expectedUnits: 0, actualUnits: 1, difference: 1 },
    ]);
  });

  it('tells the order what was received, leaving out drafts and canceled shipments', async () => {
    const { order, input } = await ordered('PURCHASE_ORDER', { quantity: 9 });
    await api.write('shipmentCreate', input(2));
    await api.write('shipmentCreate', input(3, { advanceTo: undefined }));
    await api.write('shipmentCancel', { id: await api.write('shipmentCreate', input(4)) });
    expect(
      (await api.get('order', order, 'itemList { edges { node { productUnitsReceived } } }')).itemList.edges,
    ).toEqual([{ node: { productUnitsReceived: 2 } }]);
  });

  it('lets an order take what is reserved for it, and nobody else', async () => {
    const { site, input } = await ordered('SALES_ORDER', { quantity: 4 });
    await site.buy(5, 1);
    expect(await api.attempt('shipmentCreate', site.saleInput(2))).toMatchObject({ code: 'INSUFFICIENT_STOCK' });
    await api.write('shipmentCreate', input(3));
    expect(await site.figures('stockOnHand stockReserved(reservationType: all)')).toEqual({
      stockOnHand: 2,
      stockReserved: 1,
    });
  });

  it('needs a committed order of its own kind, party and location', async () => {
    const [{ input }, uncommitted, other] = await Promise.all([
      ordered('PURCHASE_ORDER', { quantity: 1 }),
      ordered('PURCHASE_ORDER', { quantity: 1 }, { commit: false }),
      ordered('SALES_ORDER', { quantity: 1 }),
    ]);
    expect(
      await api.attempt('shipmentCreateMany', [
        uncommitted.input(1),
        input(1, { order: other.order }),
        input(1, { party: other.party }),
        input(1, { destination: other.site.location }),
      ]),
    ).toMatchObject([
      { code: 'WRONG_STATUS', path: 'order' },
      { code: 'INVALID_INPUT', path: 'order' },
      { code: 'INVALID_INPUT', path: 'party' },
      { code: 'INVALID_INPUT', path: 'destination' },
    ]);
  });

  it('does not ship a draft whose order has been canceled', async () => {
    const { site, order, input } = await ordered('SALES_ORDER', { quantity: 1 });
    await site.buy(1, 1);
    const id = await api.write('shipmentCreate', input(1, { advanceTo: undefined }));
    await api.write('orderCancel', { id: order });
    expect(await api.attempt('shipmentShip', { id })).toMatchObject({ code: 'WRONG_STATUS' });
  });
});
