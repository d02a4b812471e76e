import { unique } from '../support/client';
import { eventually } from '../support/eventually';
import { newKey, post } from '../support/user';
import { ago, demo } from './demo';
import { KINDS, sortsOf } from './model';

const PAGES = 4;
const WAREHOUSE = 'Eastgate Warehouse';
const lines = [{ product: 'TRIM-BRS', quantity: 1 }];
const write = (mutation: string, input: object) => demo.api.write(mutation, input);
let lockedDays = 120;
let lotAge = 40;
let rateAge = 20;

async function newProduct() {
  const productId = unique('NEW');
  await write('productCreate', { productId });
  return productId;
}

/** Backdated, so that it lands among the rows and not after them. */
const newGain = async () =>
  write('varianceCreate', {
    type: 'SINGLE',
    facility: 'A-02',
    commit: true,
    date: ago(90),
    lines: [{ product: await newProduct(), quantity: 7, unitCost: 1 }],
  });

const newRule = async () =>
  write('reorderRuleSet', { product: await newProduct(), method: 'MIN_MAX', minimum: 2, maximum: 9 });

/** The demo's webhook is paused, and collects the events of orders. */
async function newDelivery() {
  const before = await countOf('webhookDelivery');
  await INSERTS.order!();
  await eventually(async () => expect(await countOf('webhookDelivery')).toBeGreaterThan(before));
}

/** How to add a row to each collection without changing the others. */
const INSERTS: Record<string, () => Promise<unknown>> = {
  allocation: () => write('allocationCreate', { method: 'SHIP', locationId: WAREHOUSE }),
  apiKey: () => newKey(demo.api, { name: unique('Key') }),
  averageCostChange: async () => write('averageCostChange', { product: await newProduct(), averageCost: 1 }),
  bom: async () => write('bomSet', { product: await newProduct(), lines }),
  build: () => write('buildCreate', { product: 'PIL-BEE', quantity: 1, location: WAREHOUSE }),
  costMethodChange: async () => write('costMethodChange', { product: await newProduct(), method: 'FIFO' }),
  exchangeRate: () => write('exchangeRateSet', { currency: 'DKK', rate: '0.15', date: ago(++rateAge) }),
  facility: () => write('facilityCreate', { name: unique('Bin'), parent: WAREHOUSE }),
  integration: () => write('integrationCreate', { name: unique('System') }),
  journalEntry: newGain,
  lot: async () =>
    write('varianceCreate', {
      type: 'SINGLE',
      facility: 'A-02',
      commit: true,
      lines: [{ product: await newProduct(), quantity: 1, unitCost: 1, lotId: 'L1' }],
    }),
  lotChange: () => write('lotUpdate', { product: 'SOAP-OAT', lotId: 'OS-32', manufactureDate: ago(++lotAge) }),
  order: () => write('orderCreate', { type: 'SALES_ORDER', origin: WAREHOUSE, lines }),
  party: () => write('partyCreate', { name: unique('Party'), roles: ['CUSTOMER'] }),
  periodLock: () => write('periodLock', { through: ago(--lockedDays) }),
  product: newProduct,
  productStock: newGain,
  purchaseReturn: () => write('purchaseReturnCreate', { supplierId: 'Prairie Wax Supply' }),
  quickTransfer: () => write('quickTransferCreate', { origin: 'A-02', destination: 'B-01', lines }),
  reasonCode: () => write('reasonCodeSet', { name: unique('Reason') }),
  recordChange: () => write('partyUpdate', { id: 'Prairie Wax Supply', phone: unique('0') }),
  reorderRule: newRule,
  reorderSuggestion: newRule,
  return: () => write('returnCreate', { location: WAREHOUSE, lines }),
  shipment: () => write('shipmentCreate', { type: 'SALES_SHIPMENT', origin: WAREHOUSE, lines }),
  shortCode: async () => write('shortCodeCreate', { code: unique('C'), product: await newProduct() }),
  signIn: () => post(`${demo.api.url}/auth/login`, { name: 'admin', password: 'a wrong one' }),
  stock: newGain,
  stockHistory: newGain,
  supplierPrice: async () =>
    write('supplierPriceSet', { product: await newProduct(), supplier: 'Prairie Wax Supply', unitPrice: 1 }),
  userLogin: () => write('userCreate', { name: unique('User') }),
  variance: newGain,
  webhook: () =>
    write('webhookCreate', {
      url: `https://${unique('shop')}.invalid/`,
      topics: ['tallyhouse.builds.v1'],
      paused: true,
    }),
  webhookDelivery: newDelivery,
};

const BUILD_STATUSES = ['PRUN_CREATED', 'PRUN_STARTED', 'PRUN_COMPLETED', 'PRUN_CANCELLED'];
const padded = (id: string) => id.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
const NUMBERED = [
  'order',
  'shipment',
  'quickTransfer',
  'return',
  'build',
  'variance',
  'averageCostChange',
  'costMethodChange',
];

/** A sort follows its field's raw value, but for these. */
const SORT_KEYS: Record<string, { select?: string; key?: (value: any) => unknown; ofNull?: number }> = {
  ...Object.fromEntries(NUMBERED.map((kind) => [`${kind} ${kind}Id`, { key: padded }])),
  'build status': { key: (code) => BUILD_STATUSES.indexOf(code) },
  'build lotIdToProduce': { select: 'lotIdToProduce(formatter: "default")' },
  'reorderSuggestion daysLeft': { ofNull: Infinity },
  'reorderSuggestion product': { select: 'product { productId }', key: ({ productId }) => productId },
  'webhookDelivery webhookDeliveryId': { key: Number },
  'stockHistory ': { select: 'effectiveTimestamp' },
};

interface Walk {
  mode: string;
  backward: boolean;
  cursor: string | null;
  more: boolean;
  rows: { url: string; value: any }[];
}

/** Goes through the list in both orders and from both ends, a page of each to a request. */
async function walk(kind: string, sort: string, size: number, meanwhile: () => Promise<unknown>) {
  const value = SORT_KEYS[`${kind} ${sort}`]?.select ?? (sort || '__typename');
  const walks = (sort ? ['asc', 'desc'] : ['asc']).flatMap((mode) =>
    [false, true].map((backward): Walk => ({ mode, backward, cursor: null, more: true, rows: [] })),
  );
  const query = `query (${walks.map((_, i) => `$w${i}: String`)}) { ${walks.map(
    ({ mode, backward }, i) =>
      `w${i}: ${kind}ViewConnection(${backward ? `last: ${size}, before` : `first: ${size}, after`}: $w${i} ${sort && `sort: [{ field: "${sort}", mode: "${mode}" }]`}) {
      edges { node { url: ${kind}Url value: ${value} } }
      pageInfo { cursor: ${backward ? 'startCursor' : 'endCursor'} more: ${backward ? 'hasPreviousPage' : 'hasNextPage'} } }`,
  )} }`;
  for (let turn = 0; walks.some(({ more }) => more); turn++) {
    const pages = await demo.api.read(query, Object.fromEntries(walks.map(({ cursor }, i) => [`w${i}`, cursor])));
    for (const [i, each] of walks.entries()) {
      if (!each.more) continue;
      each.rows.splice(each.backward ? 0 : each.rows.length, 0, ...pages[`w${i}`].edges.map(({ node }: any) => node));
      Object.assign(each, pages[`w${i}`].pageInfo);
    }
    if (turn === 0) await meanwhile();
  }
  return walks;
}

const countOf = async (kind: string): Promise<number> =>
  (await demo.api.read(`{ it: ${kind}ViewConnection { summary { metrics { count } } } }`)).it.summary.metrics.count[0];
const isMoment = (value: unknown) => typeof value === 'string' && /^\d{4}-\d\d-\d\dT/.test(value);

export function describePaging() {
  it.each(KINDS.flatMap((kind) => ['', ...sortsOf(kind)].map((sort) => [kind, sort])))(
    'gives each %s once, from either end, while one is added, sorted by "%s"',
    async (kind, sort) => {
      // The demo has nobody sign in.
      if (kind === 'signIn') for (let i = 0; i < PAGES; i++) await INSERTS.signIn!();
      const count = await countOf(kind);
      const walks = await walk(kind, sort, Math.min(1000, Math.ceil(count / PAGES)), INSERTS[kind]!);
      const added = (await countOf(kind)) - count;
      expect(added).toBeGreaterThan(0);

      const ascending = walks.map(({ mode, rows }) => (mode === 'asc' ? rows : [...rows].reverse()));
      const urls = ascending.map((rows) => rows.map(({ url }) => url));
      // A new row lies ahead of one walk and behind another, or ahead of both. The old ones are in all.
      const sets = urls.map((list) => new Set(list));
      const shared = urls.map((list) => list.filter((url) => sets.every((set) => set.has(url))));
      expect(urls.map((list) => list.length)).toEqual(sets.map((set) => set.size));
      expect(new Set(urls.flat()).size).toBeLessThanOrEqual(count + added);
      expect(shared[0]!.length).toBeGreaterThanOrEqual(count);
      for (const list of shared) expect(list).toEqual(shared[0]);

      const { key = (value: any) => (isMoment(value) ? Date.parse(value) : value), ofNull = null } =
        SORT_KEYS[`${kind} ${sort}`] ?? {};
      const keys: any[] = ascending[0]!.map(({ value }) => (value === null ? ofNull : key(value)));
      const outOfOrder = keys.filter(
        (each, i) => i > 0 && keys[i - 1] !== null && (each === null || each < keys[i - 1]),
      );
      expect(outOfOrder).toEqual([]);
    },
  );

  it('pages under several sorts that run in different directions', async () => {
    const sort =
      'sort: [{ field: "status", mode: "desc" }, { field: "dueDate" }, { field: "totalUnits", mode: "desc" }]';
    const page = async (args: string) =>
      (await demo.api.read(`{ it: orderViewConnection(${args} ${sort}) { edges { cursor node { orderId } } } }`)).it
        .edges;
    const all = await page('first: 1000');
    for (let i = 5; i < all.length - 5; i += 19) {
      expect(await page(`first: 5 after: "${all[i].cursor}"`)).toEqual(all.slice(i + 1, i + 6));
      expect(await page(`last: 5 before: "${all[i].cursor}"`)).toEqual(all.slice(i - 5, i));
    }
    expect(await page(`first: 1000 after: "${all[2].cursor}" before: "${all.at(-3).cursor}"`)).toEqual(
      all.slice(3, -3),
    );
  });
}
