import { ago, allRows, demo, inputsOf, local, usDate } from './demo';
import { summaryOf } from './summaries';

const ACCOUNT_ROUTE = '/main/api/graphql';
const read = async (id: string, fields: string, path?: string) =>
  (await demo.api.read(`{ shipment(shipmentUrl: "${id}") { ${fields} } }`, {}, path)).shipment;
const totals = ({ groups, metrics }: any) =>
  Object.fromEntries(groups.map(({ labels }: any, i: number) => [labels.join(' '), metrics.value[i]]));

export function describeFormats() {
  const FIELDS = 'status totalLandedCost totalUnits receiveDate trackingCode';

  it('gives raw values on one route, and what people read on the other', async () => {
    expect(await read('PO-2101-1', FIELDS)).toEqual({
      status: 'SHIPMENT_DELIVERED',
      totalLandedCost: 1100,
      totalUnits: 260,
      receiveDate: ago(60),
      trackingCode: null,
    });
    expect(await read('PO-2101-1', FIELDS, ACCOUNT_ROUTE)).toEqual({
      status: 'Received',
      totalLandedCost: '1,100.00',
      totalUnits: '260',
      receiveDate: usDate(60),
      trackingCode: null,
    });
  });

  it.each([
    ['none', 1100, 0, 'Leave at the side door.\nRing twice & wait.'],
    ['default', '1,100.00', '0.00', 'Leave at the side door.\nRing twice & wait.'],
    ['html', '1,100.00', '0.00', 'Leave at the side door.<br>Ring twice &amp; wait.'],
    ['abbreviated', '1.1K', '0', 'Leave at the side door.\nRing twice & wait.'],
    ['blank-zero', '1,100.00', '', 'Leave at the side door.\nRing twice & wait.'],
  ])('lets the formatter %s overrule either route', async (formatter, amount, zero, notes) => {
    const as = `(formatter: "${formatter}")`;
    for (const path of ['/graphql', ACCOUNT_ROUTE]) {
      expect(
        await read('PO-2101-1', `amount: totalLandedCost${as} zero: totalAllocatedMiscellaneous${as}`, path),
      ).toEqual({ amount, zero });
      expect(await read('SO-5201-1', `notes: publicNotes${as}`, path)).toEqual({ notes });
    }
  });

  it("shows a moment in the company's time zone, or in the one asked for", async () => {
    const shipped = local(`${ago(50)}T21:30`);
    const fields = 'home: shipDate tokyo: shipDate(timezone: "Asia/Tokyo")';
    expect(await read('SO-5201-1', fields)).toEqual({ home: ago(50), tokyo: ago(49) });
    expect(await read('SO-5201-1', fields, ACCOUNT_ROUTE)).toEqual({ home: usDate(50), tokyo: usDate(49) });
    expect(
      await allRows(
        'stockHistory',
        'productUrl: "LANT-STM" transactionUpdateType: "2"',
        'shown: effectiveTimestamp(formatter: "default") utc: effectiveTimestamp(timezone: "UTC")',
      ),
    ).toEqual([
      {
        shown: `${shipped.toFormat('MMM d yyyy', { locale: 'en-US' })} 9:30:00 pm`,
        utc: shipped.toJSDate().toISOString(),
      },
    ]);
  });

  it('keeps a date that was given with no time on its day, in every time zone', async () => {
    const inZones = (field: string) =>
      ['Pacific/Honolulu', 'UTC', 'Asia/Tokyo'].map((zone, i) => `z${i}: ${field}(timezone: "${zone}")`).join(' ');
    expect(await allRows('stock', 'lotIdSearch: "SA-2340"', inZones('expiryDate'))).toEqual([
      { z0: ago(-75), z1: ago(-75), z2: ago(-75) },
    ]);
  });

  it.each([
    ['', 'status(formatter: "fancy")', 'blank-zero'],
    ['', 'shipDate(timezone: "Mars/Olympus")', 'Europe/London'],
    ['sort: [{ field: "colour" }]', 'status', 'packDate'],
    ['sort: [{ field: "packDate", mode: "up" }]', 'status', 'desc'],
    ['searchCustom: { terms: "a", include: ["colour"] }', 'status', 'Hazard class'],
    ['searchCustom: { terms: "a", extend: ["colour"] }', 'status', 'orderUrl'],
    ['shipDate: { begin: "last week" }', 'status', 'not a date'],
  ])('refuses %s %s, and says what would do', async (filters, field, hint) => {
    await expect(allRows('shipment', filters, field)).rejects.toThrow(hint);
  });
}

export function describeTotals() {
  it("sums up the year's routine sales by product and month, as they were entered", async () => {
    const sales = (await inputsOf('shipmentCreate')).filter(({ trackingCode }) => trackingCode?.startsWith('SW'));
    const expected: Record<string, number> = {};
    for (const { date, lines } of sales) {
      for (const { product, quantity } of lines)
        expected[`${product} ${date.slice(0, 7)}`] = (expected[`${product} ${date.slice(0, 7)}`] ?? 0) + quantity;
    }
    const chosen = `shipmentId: ${JSON.stringify(sales.map(({ shipmentId }) => shipmentId))}`;
    expect(sales).toHaveLength(144);
    expect(totals(await summaryOf('shipment', 'value: totalUnits', chosen, ['product', 'month']))).toEqual(expected);
  });

  it('gives each reason its own share of a variance', async () => {
    expect(
      totals(await summaryOf('variance', 'value: totalValuation', 'varianceId: ["V-1002", "V-1003"]', ['reason'])),
    ).toEqual({ Damaged: -44, Sample: -11, Spoiled: -6 });
  });

  it("counts the units of a consolidation once, and only the chosen products' units", async () => {
    const units = async (filters: string, args = '') =>
      (await summaryOf('shipment', `totalUnits${args}`, filters)).metrics.totalUnits;
    expect(await units('shipmentId: ["TILL-1", "TILL-2", "TILL-WEEK"]')).toEqual([3]);
    expect(await units('consolidationStatus: "Consolidation"')).toEqual([3]);
    expect(await units('', '(productUrlList: "SPARK-CAKE")')).toEqual([230]);
  });

  it('sums up nothing as zero, with no mean', async () => {
    expect(
      (await summaryOf('shipment', 'count totalUnits mean: totalUnits(operator: mean)', 'product: "NO-SUCH"')).metrics,
    ).toEqual({ count: [0], totalUnits: [0], mean: [null] });
  });

  it.each([
    ['', 'totalUnits(operator: median)', 'mean'],
    ['', 'totalUnits(transform: sqrt)', 'abs'],
    ['', 'count(dateRange: { end: "soon" })', 'not a date'],
    ['(groupBy: "colour")', 'count', 'month'],
  ])('reports %s %s in the summary, and still gives the page', async (grouping, metric, hint) => {
    const { it } = await demo.api.read(
      `{ it: shipmentViewConnection(first: 1) { edges { node { shipmentId } } summary${grouping} { errorCode errorMessage metrics { ${metric} } } } }`,
    );
    expect(it).toEqual({
      edges: [{ node: { shipmentId: 'PO-2001-1' } }],
      summary: { errorCode: 'INVALID_INPUT', errorMessage: expect.stringContaining(hint), metrics: null },
    });
  });
}
