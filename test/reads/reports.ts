import { eventually } from '../support/eventually';
import type { Instance } from '../support/instance';
import { sql, tallyhouse } from '../support/processes';
import { ago, days, demo } from './demo';

const TABLES = ['stock_ledger.sales_day', 'stock_ledger.movement_day', 'shipments.revenue_day'];
const MARGIN = 'units revenue cost rows { label units revenue cost }';

/** The reports on the demo, whose past days have their totals kept. */
export function describeReports(instance: Instance) {
  const untilKept = (day: string) =>
    eventually(async () => {
      for (const table of TABLES) {
        const marks = `${table.split('.')[0]}.changed_day`;
        const query = `SELECT FROM ${table} WHERE day = '${day}Z' AND day NOT IN (TABLE ${marks})`;
        expect(await sql(instance.databaseUrl, query)).toHaveLength(1);
      }
    });
  const reports = () =>
    demo.api.read(`{
      ${['PRODUCT', 'CUSTOMER', 'MONTH'].map((by) => `${by}: marginReport(groupBy: ${by}) { ${MARGIN} }`).join(' ')}
      some: marginReport(dateRange: ${days(340, 135)}, location: "Eastgate Warehouse", category: "Candles") { ${MARGIN} }
      slowStockReport(dateRange: ${days(205, 10)}) { rows { productId units unitsSold lastSale lastConsumed turnover } }
      productViewConnection { edges { node { salesLast30Days salesLast180Days salesLastMonth consumptionQuantity } } }
    }`);
  // The day of the demo's clearance sale.
  const day = () => ago(135);

  async function expectBooksToAgree() {
    const data = await demo.api.read(`{
      margin: marginReport(groupBy: MONTH) { revenue rows { label cost } }
      documents: marginReport(groupBy: DOCUMENT) { revenue }
      journal: journalEntryViewConnection(role: "costOfSales") { summary(groupBy: "month") { groups { keys } metrics { costOfSales } } }
      valuation { units value } slowStockReport { value } stockAgeReport { units value }
    }`);
    const { groups, metrics } = data.journal.summary;
    expect(data.margin.rows).toEqual(
      groups.map(({ keys }: any, i: number) => ({ label: keys[0], cost: metrics.costOfSales[i] })),
    );
    expect(data.margin.revenue).toBe(data.documents.revenue);
    expect(data.stockAgeReport).toEqual(data.valuation);
    expect(data.slowStockReport.value).toBe(data.valuation.value);
  }

  it("agree with the journal's months and the valuation, and follow a late change to a day that was kept", async () => {
    await untilKept(day());
    await expectBooksToAgree();
    const before = (await reports()).PRODUCT;
    await demo.api.write('shipmentCostsUpdate', { id: 'OUT-983', prices: [{ product: 'WREATH-RING', unitPrice: 6 }] });
    await demo.api.write('shipmentCreate', {
      type: 'PURCHASE_SHIPMENT',
      destination: 'Eastgate Warehouse',
      advanceTo: 'SHIPMENT_DELIVERED',
      date: ago(110),
      lines: [{ product: 'PIL-BEE', quantity: 100, unitPrice: 20 }],
    });
    const after = (await reports()).PRODUCT;
    expect(after.revenue).toBeCloseTo(before.revenue + 40, 6);
    expect(after.cost).toBeGreaterThan(before.cost);
    await expectBooksToAgree();
  });

  it('have totals that verify checks and rebuild mends, and give the same answers with none', async () => {
    const expected = await reports();
    await sql(instance.databaseUrl, `UPDATE stock_ledger.sales_day SET cost[1] = cost[1] + 1 WHERE day = '${day()}Z'`);
    expect(await reports()).not.toEqual(expected);
    expect(await tallyhouse(instance, ['verify'])).toEqual({
      code: 1,
      output: expect.stringContaining(`totals for ${day()}`),
    });
    expect(await tallyhouse(instance, ['rebuild'])).toEqual({
      code: 0,
      output: expect.stringContaining('Put right 1 difference'),
    });
    expect(await reports()).toEqual(expected);
    await sql(instance.databaseUrl, `TRUNCATE ${TABLES.join()}`);
    expect(await reports()).toEqual(expected);
  });
}
