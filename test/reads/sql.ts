import type { Instance } from '../support/instance';
import { ago, demo } from './demo';
import { filtersOf, sortsOf } from './model';
import { StatementLog } from './statement-log';

const DOCUMENTS = [
  'shipment',
  'build',
  'variance',
  'return',
  'order',
  'quickTransfer',
  'purchaseReturn',
  'allocation',
  'averageCostChange',
  'costMethodChange',
];

/** Another service knows when an order's goods arrived, so no index of the orders can. */
const isIndexable = (kind: string, name: string) => kind !== 'order' || name !== 'receiveDate';

const PAGE = `shipmentId totalUnits totalAverageCost totalLandedCost totalTransferValue totalStandardAccountingCost
  product { productId title averageCost stockOnHand } order { orderId status customer { name } } discrepancies { difference } pickList { units }
  origin { name } destination { name } carrier { name } recordCreatedUser { name } shipTransactionUser { name } connectionRelation { status }
  itemList(first: 5) { edges { node { product { productId } quantity } } }`;

/** What the clock sends, whatever is read: heartbeats, workers' looks for work, and the renewal of a cached key. */
const TIMED =
  /transaction_read_only|parked_command|stock_change|FROM pending|pg_try_advisory_lock|maybe_filled|day-totals|^\s*COMMIT$|\b(changed|sales|movement|revenue)_day\b|^SELECT 1\s*$|FROM outbox|FROM user_login u, company c/;
const WORKERS = ['planning', 'webhooks'];

/** Every directory record that a filter of a document can name, so that none finds nothing to look for. */
const NAMES = '["LANT-STM", "Eastgate Warehouse", "Saltmarsh Inn", "Tinsmith Row Trading", "Bookkeeping", "Damaged"]';

function valueFor(type: string, option: string | undefined) {
  if (option) return `"${option}"`;
  if (type.startsWith('dateRange')) return `{ begin: "${ago(9)}", end: "${ago(2)}" }`;
  // The word is in the name of a product, a facility and a party, which a search looks for too.
  return { Boolean: 'true', String: '"ill"', searchCustomFilter: '{ terms: "ill" }' }[type] ?? NAMES;
}

export function describeSql(instance: Instance) {
  const log = new StatementLog(instance);
  beforeAll(() => log.open());
  afterAll(() => log.close());

  const listing = async (kind: string, args: string) => {
    const statements = await log.during(() => demo.api.read(`{ ${kind}ViewConnection(${args}) { edges { cursor } } }`));
    const pages = statements.filter(({ sql }) => sql.includes('"_position"'));
    expect(pages).not.toEqual([]);
    return pages;
  };

  it.each(DOCUMENTS)('has an index for every filter and the search of %s', async (kind) => {
    const { dataSetMeta } = await demo.api.read(
      `{ dataSetMeta { dataSets(name: "${kind}") { filters { name optionList { value } } } } }`,
    );
    const unindexed = [];
    for (const { name, type } of filtersOf(kind).filter(({ name }) => isIndexable(kind, name))) {
      const option = dataSetMeta.dataSets[0].filters.find((each: any) => each.name === name).optionList?.at(-1).value;
      const [{ schema, sql }] = (await listing(kind, `${name}: ${valueFor(String(type), option)}`)) as [any];
      // With only bitmap scans left, a plan cannot pass off a walk through a whole index as a use of it.
      const steps = await log.plan({ schema, sql: sql.replace(/ORDER BY (?!.*ORDER BY).*$/s, '') }, [
        'seqscan',
        'indexscan',
        'indexonlyscan',
      ]);
      if (steps.some((step) => step['Relation Name'] && step['Node Type'] !== 'Bitmap Heap Scan')) unindexed.push(name);
    }
    expect(unindexed).toEqual([]);
  });

  it.each(DOCUMENTS)('reads every sort of %s from an index, starting at the cursor', async (kind) => {
    const unindexed = [];
    for (const args of sortsOf(kind)
      .filter((name) => isIndexable(kind, name))
      .flatMap((field) => ['asc', 'desc'].map((mode) => `sort: [{ field: "${field}", mode: "${mode}" }]`))) {
      const { it } = await demo.api.read(`{ it: ${kind}ViewConnection(first: 1 ${args}) { pageInfo { endCursor } } }`);
      for (const statement of await listing(kind, `first: 1000 after: "${it.pageInfo.endCursor}" ${args}`)) {
        const steps = await log.plan(statement, ['seqscan', 'bitmapscan', 'sort']);
        // The nulls of a column that has none are a plan with no scan.
        const scans = steps.filter((step) => step['Relation Name']);
        const sorts = steps.some((step) => step['Node Type'] === 'Sort');
        if (scans.some((scan) => sorts || !scan['Index Cond'])) unindexed.push(args);
      }
    }
    expect(unindexed).toEqual([]);
  });

  it('reads 1,000 shipments, with products, orders, facilities, users and costs, with no statement for each row', async () => {
    const many = async (mutation: string, input: (i: number) => object) => {
      const results = await demo.api.attempt(
        `${mutation}Many`,
        Array.from({ length: 1000 }, (_, i) => input(i)),
      );
      expect(results.filter(({ __typename }: any) => __typename === 'MutationFailure')).toEqual([]);
    };
    const lines = (i: number) => [{ product: `BULK-${i}`, quantity: 1, unitPrice: 2 }];
    await many('productCreate', (i) => ({ productId: `BULK-${i}` }));
    await many('orderCreate', (i) => ({
      type: 'SALES_ORDER',
      orderId: `BULK-${i}`,
      party: 'Fernhouse Spa',
      origin: 'Market Street Shop',
      commit: true,
      lines: lines(i),
    }));
    await many('shipmentCreate', (i) => ({
      type: 'SALES_SHIPMENT',
      order: `BULK-${i}`,
      carrier: 'Swiftwing Parcel',
      advanceTo: 'SHIPMENT_SHIPPED',
      lines: lines(i),
    }));

    const statementsFor = async (rows: number) => {
      const statements = await log.during(async () => {
        const { it } = await demo.api.read(
          `{ it: shipmentViewConnection(last: ${rows}) { edges { node { ${PAGE} } } } }`,
        );
        expect(new Set(it.edges.map(({ node }: any) => node.order.orderId)).size).toBe(rows);
      });
      return statements
        .filter(({ schema, sql }) => /\bSELECT\b/.test(sql) && !TIMED.test(sql) && !WORKERS.includes(schema))
        .map(({ schema, sql }) => `${schema}: ${sql.replace(/'[^']*'|\d+/g, '?').slice(0, 120)}`)
        .sort();
    };
    // Planning asks other services for what was just posted. The first read brings their copies of products up to date.
    await demo.api.read('{ reorderSuggestionViewConnection(first: 1) { edges { cursor } } }');
    await statementsFor(10);
    const [small, large] = [await statementsFor(10), await statementsFor(1000)];
    // Orders are fetched 25 at a time, which bounds their memory, and a large answer is built in a few parts.
    expect(large.length).toBeLessThan(small.length + 1000 / 25 + 10);
    expect(small.map((statement) => statement.split(':')[0])).toEqual(
      expect.arrayContaining(['shipments', 'orders', 'catalog', 'facilities', 'accounts', 'stock_ledger']),
    );
    expect(small.length).toBeLessThan(25);
  });
}
