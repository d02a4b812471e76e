import { eventually } from '../support/eventually';
import { ownInstance } from '../support/instance';
import { sql } from '../support/processes';
import { newSite } from '../support/site';

// The setting is company-wide, so these tests have a company to themselves. They run in order.
const instance = ownInstance([process.env.TALLYHOUSE_TEST_TRANSPORT === 'kafka' ? 'cluster' : 'start']);
let site: Awaited<ReturnType<typeof newSite>>;

const lines = (quantity: number) => [{ product: site.sku, quantity }];
const order = (type: string, quantity: number, places: object) =>
  instance.api.write('orderCreate', { type, lines: lines(quantity), commit: true, ...places });
const sale = (quantity: number) => order('SALES_ORDER', quantity, { origin: site.location });
const statusOf = async (url: string) => (await instance.api.get('order', url, 'status')).status;
const completes = (url: string) => eventually(async () => expect(await statusOf(url)).toBe('ORDER_COMPLETED'));

/** Waits until all that has moved so far has been looked at. */
async function settled() {
  for (const table of ['shipments.outbox', 'orders.maybe_filled'])
    await eventually(async () => expect(await sql(instance.databaseUrl, `SELECT FROM ${table}`)).toHaveLength(0));
}

it('leaves a filled order committed in a company that has not asked', async () => {
  site = await newSite({ client: instance.api });
  await site.buy(1000, 2);
  const url = await sale(1);
  await site.sell(1, { order: url });
  await settled();
  expect(await instance.api.read('{ company { completeFilledOrders } }')).toEqual({
    company: { completeFilledOrders: false },
  });
  expect(await statusOf(url)).toBe('ORDER_LOCKED');
});

describe('in a company that has asked', () => {
  beforeAll(() => instance.api.write('companyUpdate', { completeFilledOrders: true }));

  it('completes a sale once all of it has shipped, and not while some is only packed', async () => {
    const url = await sale(3);
    const id = await site.sell(1, { order: url, advanceTo: 'SHIPMENT_PACKED' });
    await site.sell(2, { order: url });
    await settled();
    expect(await statusOf(url)).toBe('ORDER_LOCKED');
    await instance.api.write('shipmentShip', { id });
    await completes(url);
    expect(await instance.api.get('order', url, 'completeTransactionUser { name }')).toEqual({
      completeTransactionUser: { name: 'admin' },
    });
  });

  it('completes a purchase that came over, and a transfer once it has arrived', async () => {
    const purchase = await order('PURCHASE_ORDER', 2, { destination: site.location });
    const destination = await instance.api.write('facilityCreate', { name: 'South' });
    const transfer = await order('TRANSFER_ORDER', 2, { origin: site.location, destination });
    const sent = { type: 'TRANSFER', order: transfer, lines: lines(2), advanceTo: 'SHIPMENT_SHIPPED' };
    const id = await instance.api.write('shipmentCreate', sent);
    await site.buy(3, 2, { order: purchase });
    await completes(purchase);
    expect(await statusOf(transfer)).toBe('ORDER_LOCKED');
    await instance.api.write('shipmentReceive', { id });
    await completes(transfer);
  });

  it('completes an order that is cut down to what has shipped', async () => {
    const id = await sale(5);
    await site.sell(2, { order: id });
    await settled();
    await instance.api.write('orderUpdate', { id, lines: lines(2) });
    await completes(id);
  });

  it('opens an order again when a shipment that filled it is canceled, unless a person completed it', async () => {
    const own = await newSite({ client: instance.api });
    await own.buy(10, 2);
    const input = {
      type: 'SALES_ORDER',
      origin: own.location,
      commit: true,
      lines: [{ product: own.sku, quantity: 3 }],
    };
    const [url, closed] = [
      await instance.api.write('orderCreate', input),
      await instance.api.write('orderCreate', input),
    ];
    const [, last, part] = [
      await own.sell(1, { order: url }),
      await own.sell(2, { order: url }),
      await own.sell(1, { order: closed }),
    ];
    await instance.api.write('orderComplete', { id: closed });
    await completes(url);
    for (const id of [part, last]) await instance.api.write('shipmentCancel', { id });
    await eventually(async () => expect(await statusOf(url)).toBe('ORDER_LOCKED'));
    expect(await own.figures('stockOnHand stockSellable')).toEqual({ stockOnHand: 9, stockSellable: 7 });
    await own.sell(2, { order: url });
    await completes(url);
    expect(await statusOf(closed)).toBe('ORDER_COMPLETED');
  });

  it('completes orders that are busy with refused edits while they ship', async () => {
    const terms = { origin: site.location, allowBackorder: false };
    const urls = await Promise.all(Array.from({ length: 20 }, () => order('SALES_ORDER', 1, terms)));
    await Promise.all(
      urls.flatMap((id) => [
        site.sell(1, { order: id }),
        (async () => {
          for (let i = 0; i < 5; i++) await instance.api.attempt('orderUpdate', { id, lines: lines(100_000) });
        })(),
      ]),
    );
    for (const url of urls) await completes(url);
  });
});
