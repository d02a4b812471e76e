// Work that was begun in a period, which is then locked, and that is called off afterwards.
import { ownInstance } from '../support/instance';
import { tallyhouse } from '../support/processes';
import { newSite } from '../support/site';
import { newSupplierReturn } from '../support/supplier-return';

const instance = ownInstance();
const [BOUGHT, BEGUN, LOCKED, CALLED_OFF] = ['2024-01-02', '2024-01-30', '2024-01-31', '2024-02-05'];

type Site = Awaited<ReturnType<typeof newSite>>;
interface Work {
  site: Site;
  /** What is called off, and the document that then shows as canceled. */
  id: string;
  document?: string;
}

async function stocked() {
  const site = await newSite({ client: instance.api });
  await site.buy(5, 10, { date: BOUGHT });
  return site;
}

const WORK: Record<string, [mutation: string, begin: () => Promise<Work>]> = {
  'a packed sale': [
    'shipmentCancel',
    async () => {
      const site = await stocked();
      return { site, id: await site.sell(3, { advanceTo: 'SHIPMENT_PACKED', date: BEGUN }) };
    },
  ],
  'a transfer in transit': [
    'shipmentCancel',
    async () => {
      const [site, far] = [await stocked(), await newSite({ client: instance.api })];
      const more = { type: 'TRANSFER', destination: far.location, adjustments: [{ amount: 6 }], date: BEGUN };
      return { site, id: await site.sell(3, more) };
    },
  ],
  'a started build': [
    'buildCancel',
    async () => {
      const [site, { product }] = [await stocked(), await newSite({ client: instance.api })];
      const plan = { product, quantity: 1, location: site.location, components: [{ product: site.sku, quantity: 3 }] };
      return { site, id: await instance.api.write('buildCreate', { ...plan, advanceTo: 'PRUN_STARTED', date: BEGUN }) };
    },
  ],
  'a packed supplier return': [
    'purchaseReturnCancel',
    async () => {
      const site = await newSupplierReturn(5, 3, instance.api, { date: BOUGHT });
      const allocation = await site.allocate();
      await allocation.take();
      await instance.api.write('purchaseReturnApprove', { id: site.id });
      const { shipmentUrl } = await allocation.job();
      await instance.api.write('shipmentPack', { id: shipmentUrl, date: BEGUN });
      return { site, id: site.id, document: shipmentUrl };
    },
  ],
};

const begun = new Map<string, Work>();
beforeAll(async () => {
  for (const [name, [, begin]] of Object.entries(WORK)) begun.set(name, await begin());
  await instance.api.write('periodLock', { through: LOCKED });
});

it.each(Object.entries(WORK))(
  'reverses %s on the date given, and leaves the locked period as it was',
  async (name, [mutation]) => {
    const { api } = instance;
    const { site, id, document = id } = begun.get(name)!;
    const on = (day: string) => site.figures(`stockOnHand(asOf: "${day}") valuation(asOf: "${day}")`);
    const before = await on(LOCKED);
    expect(await api.attempt(mutation, { id, date: LOCKED })).toMatchObject({ code: 'PERIOD_LOCKED' });
    await api.write(mutation, { id, date: CALLED_OFF });

    expect([await on(LOCKED), await on('2024-02-04')]).toEqual([before, before]);
    expect(await on(CALLED_OFF)).toEqual({ stockOnHand: 5, valuation: 50 });
    expect(await site.figures('stockAvailable')).toEqual({ stockAvailable: 5 });
    const [kind, cost] = mutation === 'buildCancel' ? ['build', 'componentCost'] : ['shipment', 'totalAverageCost'];
    expect(await api.get(kind, document, `status cost: ${cost} pickList { units }`)).toEqual({
      status: expect.stringContaining('CANCELLED'),
      cost: kind === 'build' ? null : 0,
      pickList: [],
    });
  },
);

it('leaves books that verify', async () => {
  expect(await tallyhouse(instance, ['verify'])).toEqual({
    code: 0,
    output: expect.stringContaining('No differences'),
  });
});
