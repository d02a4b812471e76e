import { api } from '../support/client';
import { newSite } from '../support/site';

async function threeSales() {
  const site = await newSite();
  const purchase = await site.buy(50, 1, { date: '2025-04-01' });
  const sell = (quantity: number, date: string, more = {}) =>
    site.sell(quantity, { date, line: { unitPrice: 4 }, ...more });
  const [first, second, third] = [
    await sell(2, '2025-04-02', { adjustments: [{ amount: -1 }] }),
    await sell(3, '2025-04-03'),
    await sell(10, '2025-04-04'),
  ];
  const sales = `product: "${site.sku}", type: "SALES_SHIPMENT"`;
  return {
    site,
    purchase,
    first,
    second,
    third,
    statuses: async (filters = '') =>
      (await api.list('shipment', `${sales} ${filters}`, 'it: consolidationStatus(formatter: "default")')).map(
        ({ it }) => it,
      ),
    units: async (filters = '') =>
      (await api.read(`{ it: shipmentViewConnection(${sales} ${filters}) { summary { metrics { totalUnits } } } }`)).it
        .summary.metrics.totalUnits,
  };
}

describe('consolidation', () => {
  it('sums shipments up in one that moves no stock and is not counted twice', async () => {
    const { site, first, second, statuses, units } = await threeSales();
    const summary = await api.write('shipmentConsolidate', { shipments: [first, second] });
    expect(
      await api.get(
        'shipment',
        summary,
        'status shipDate totalUnits subtotal totalIncomeAfterAdjustments origin { name } itemList { totalCount }',
      ),
    ).toEqual({
      status: 'SHIPMENT_SHIPPED',
      shipDate: '2025-04-03',
      totalUnits: 5,
      subtotal: 20,
      totalIncomeAfterAdjustments: 19,
      origin: { name: site.name },
      itemList: { totalCount: 1 },
    });
    expect(await statuses()).toEqual(['Consolidated', 'Consolidated', 'Pending', 'Consolidation']);
    expect(await statuses(`consolidation: "${summary}"`)).toEqual(['Consolidated', 'Consolidated']);
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 35 });
    expect(await units()).toEqual([15]);
    expect(await units('consolidationStatus: ["Consolidation", "Pending"]')).toEqual([15]);
    expect(await units('consolidationStatus: ["Consolidation", "Consolidated"]')).toEqual([5]);
  });

  it('keeps an excluded shipment out until it is let back in', async () => {
    const { first, second, statuses } = await threeSales();
    await api.write('shipmentConsolidationExclude', { shipments: [second] });
    expect(await statuses('consolidationStatus: "##consolidationStatusExcluded"')).toEqual(['Excluded']);
    expect(await api.attempt('shipmentConsolidate', { shipments: [first, second] })).toMatchObject({
      code: 'WRONG_STATUS',
      path: 'shipments[1]',
    });
    await api.write('shipmentConsolidationExclude', { shipments: [second], excluded: false });
    expect(await statuses()).toEqual(['Pending', 'Pending', 'Pending']);
  });

  it('takes only finished shipments of one type, each once', async () => {
    const { site, purchase, first, second, statuses } = await threeSales();
    const open = await site.sell(1, { advanceTo: undefined });
    await api.write('shipmentConsolidate', { shipments: [second] });
    for (const [other, code] of [
      [purchase, 'INVALID_INPUT'],
      [first, 'INVALID_INPUT'],
      [open, 'WRONG_STATUS'],
      [second, 'WRONG_STATUS'],
      ['no such id', 'NOT_FOUND'],
    ]) {
      expect(await api.attempt('shipmentConsolidate', { shipments: [first, other] })).toMatchObject({
        code,
        path: 'shipments[1]',
      });
    }
    expect((await statuses())[0]).toBe('Pending');
  });

  it('holds its shipments still until it is canceled', async () => {
    const { site, first, second, statuses, units } = await threeSales();
    const summary = await api.write('shipmentConsolidate', { shipments: [first, second] });
    expect(await api.attempt('shipmentCancel', { id: first })).toMatchObject({ code: 'WRONG_STATUS' });
    expect(await api.attempt('shipmentCostsUpdate', { id: first, adjustments: [] })).toMatchObject({
      code: 'WRONG_STATUS',
    });
    await api.write('shipmentCancel', { id: summary });
    expect(await statuses('status: "Shipped"')).toEqual(['Pending', 'Pending', 'Pending']);
    expect(await units('consolidationStatus: ["Consolidation", "Pending"]')).toEqual([15]);
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 35 });
    await api.write('shipmentCancel', { id: first });
  });
});
