// Requests that pass every check of their text and their size, against a server with a heap of 1 GB.
import { Client as Postgres } from 'pg';
import { type Client, unique } from '../support/client';
import { eventually } from '../support/eventually';
import { ownInstance } from '../support/instance';
import { sql } from '../support/processes';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const range = <T>(length: number, make: (i: number) => T) => Array.from({ length }, (_, i) => make(i));
const aliases = (count: number, field: string) => range(count, (i) => `a${i}: ${field}`).join(' ');
const refusal = (limit: string) => ({ code: 'LIMIT_EXCEEDED', reason: expect.stringContaining(limit) });
const stoppedBy = (limit: string) => ({
  data: null,
  errors: [{ message: expect.stringContaining(limit), extensions: { code: 'LIMIT_EXCEEDED' } }],
});

/** Makes every read of parties hang, for as long as `use` runs. It gets a count of the statements that hang. */
async function withPartiesLocked(url: string, use: (hanging: () => Promise<number>) => Promise<void>) {
  const locker = new Postgres(url);
  await locker.connect();
  await locker.query('BEGIN; LOCK TABLE catalog.party');
  const waiting = "SELECT FROM pg_locks WHERE relation = 'catalog.party'::regclass AND NOT granted";
  await use(async () => (await sql(url, waiting)).length).finally(() => locker.end());
}
const SUMMARIES = `{ ${aliases(190, 'partyViewConnection(first: 0) { summary { metrics { count } } }')} }`;

describe('with time to spare', () => {
  const instance = ownInstance(undefined, {
    NODE_OPTIONS: '--max-old-space-size=1024',
    TALLYHOUSE_READ_TIMEOUT_MS: '120000',
    TALLYHOUSE_VERDICT_TIMEOUT_MS: '120000',
  });
  let api: Client;
  let site: Awaited<ReturnType<typeof newSite>>;
  let sale: string;
  const lines = (count: number) => range(count, () => ({ product: site.sku, quantity: 1 }));
  const history = (fields: string) =>
    `{ stockHistoryViewConnection(first: 1000, productUrl: "${site.sku}") { edges { node { ${fields} } } } }`;

  beforeAll(async () => {
    api = instance.api;
    // JSON spells each of these characters in six.
    site = await newSite({ client: api, product: { description: '\u0001'.repeat(10_000) } });
    await site.buy(10_000, 1);
    sale = await site.sell(1, { lines: lines(5000) });
  });

  describe('the size of an answer', () => {
    it.each([
      ['long text', `product { ${aliases(50, 'description')} }`],
      ['text that JSON makes long', `product { ${aliases(2, 'description')} }`],
      ['many fetches, each of which would fit', aliases(100, 'product { description }')],
      ['long names', `${'a'.repeat(900)}: __typename ${aliases(200, 'units').replaceAll('a', 'a'.repeat(900))}`],
    ])('is bounded for %s', async (_, fields) => {
      expect(await api.send(history(fields))).toEqual(stoppedBy('answer is over the limit of 64 MB'));
    });

    it('may come close to its limit', async () => {
      const { stockHistoryViewConnection: page } = await api.read(history('product { description }'));
      expect(page.edges).toHaveLength(1000);
      expect(page.edges[999].node.product.description).toHaveLength(10_000);
    });

    it('is bounded for what is said of the schema', async () => {
      const fields = aliases(200, 'name').replaceAll(/\ba(?=\d)/g, 'a'.repeat(900));
      expect(await api.send(`{ __schema { types { fields { ${fields} } } } }`)).toEqual(stoppedBy('64 MB'));
    });

    it('is bounded for a mutation, whose write stands and is told by its key', async () => {
      const input = { type: 'SALES_ORDER', lines: lines(1000), idempotencyKey: unique('key') };
      const fields = aliases(100, '__typename').replaceAll(/\ba(?=\d)/g, 'a'.repeat(900));
      const query = `mutation ($input: OrderCreateInput!) { orderCreate(input: $input) { ... on MutationSuccess { objects { ${fields} } } } }`;
      expect(await api.send(query, { input })).toEqual(stoppedBy('Writes that had begun stand'));
      expect(await api.attempt('orderCreate', input, '... on MutationSuccess { replayed }')).toMatchObject({
        replayed: true,
      });
    });
  });

  it('bounds the records that are loaded for a small answer', async () => {
    const category = unique('Category');
    const product = () => ({ productId: unique('SKU'), category, description: 'x'.repeat(10_000) });
    await api.attempt('productCreateMany', range(100, product));
    const pages = aliases(300, `productViewConnection(category: "${category}") { edges { cursor } }`);
    expect(await api.send(`{ ${pages} }`)).toEqual(stoppedBy('limit of 96 MB'));
  });

  describe('inputs that become many', () => {
    it('makes builds until their bills pass the limit, and the rest when the same keys come again', async () => {
      const parts = range(1000, () => ({ productId: unique('PART') }));
      await api.attempt('productCreateMany', parts);
      const product = await api.write('productCreate', { productId: unique('KIT') });
      await api.write('bomSet', {
        product,
        lines: parts.map(({ productId }) => ({ product: productId, quantity: 1 })),
      });
      const builds = range(1000, (i) => ({
        product,
        quantity: 1,
        location: site.location,
        idempotencyKey: `build-${i}`,
      }));
      const results = await api.attempt('buildCreateMany', builds);
      expect(results.slice(0, 51)).toMatchObject(Array(51).fill({ __typename: 'MutationSuccess' }));
      expect(results.slice(51)).toMatchObject(Array(949).fill(refusal('50,000 lines from bills of materials')));
      expect(await api.attempt('buildCreateMany', builds.slice(0, 53))).toMatchObject(
        Array(53).fill({ __typename: 'MutationSuccess' }),
      );
      expect(await api.list('build', '', 'buildId')).toHaveLength(53);
    });

    it('stops loading a long document over and over', async () => {
      const results = await api.attempt('shipmentShipMany', Array(1000).fill({ id: sale }));
      expect(results[0]).toMatchObject({ code: 'WRONG_STATUS' });
      expect(results[999]).toMatchObject(refusal('500,000 loaded lines'));
    });
  });

  describe('a chain of builds that multiplies a cost', () => {
    async function chain(length: number) {
      const root = await newSite({ client: api, facility: { allowNegativeStock: true } });
      const skus = range(length, () => unique('KIT'));
      await api.attempt(
        'productCreateMany',
        skus.map((productId) => ({ productId })),
      );
      const builds = skus.map((product, i) => ({
        product,
        quantity: '0.000001',
        location: root.location,
        components: [{ product: skus[i - 1] ?? root.sku, quantity: i ? '999999999' : 1 }],
        advanceTo: 'PRUN_COMPLETED',
      }));
      return { root, builds, last: skus.at(-1) };
    }

    it('is refused where a unit would cost too much, within one bulk too', async () => {
      const { root, builds } = await chain(2);
      await root.buy(1, 1000);
      expect(await api.attempt('buildCreateMany', builds)).toMatchObject([
        { __typename: 'MutationSuccess' },
        refusal('1,000,000,000,000,000'),
      ]);
    });

    it('makes a summary name its limit, if a backdated price has multiplied it after all', async () => {
      const { root, builds, last } = await chain(26);
      await api.attempt('buildCreateMany', builds);
      await root.buy(1, 1000, { date: '2024-01-01' });
      const { it } = await api.read(`{ it: stockHistoryViewConnection(productUrl: "${last}") {
        edges { node { valuationBalance } } summary { errorCode metrics { valuationChange } } } }`);
      expect(it).toMatchObject({ edges: [{}], summary: { errorCode: 'LIMIT_EXCEEDED' } });
    });
  });

  it('gives a request two connections and a user three, serves others meanwhile, and stops when the client goes', async () => {
    const { key } = await newUser('viewer', {}, api);
    const client = new AbortController();
    const ask = () =>
      fetch(`${instance.url}/graphql`, {
        method: 'POST',
        headers: { 'content-type': 'application/json', authorization: `ApiKey ${key}` },
        body: JSON.stringify({ query: SUMMARIES }),
        signal: client.signal,
      }).catch(() => null);
    await withPartiesLocked(instance.databaseUrl, async (hanging) => {
      for (const [requests, connections] of [
        [1, 2],
        [5, 3],
      ] as const) {
        void range(requests, ask);
        await eventually(async () => expect(await hanging()).toBe(connections));
        expect(await api.get('product', site.sku, 'productId')).toEqual({ productId: site.sku });
        expect(await hanging()).toBe(connections);
      }
      client.abort();
      await eventually(async () => expect(await hanging()).toBe(0));
    });
  });

  describe('a time zone that PostgreSQL does not know', () => {
    const report = async () => {
      const { dailyBalances, list } = await api.read(`{ dailyBalances(product: "${night.sku}") { date }
        list: stockHistoryViewConnection(productUrl: "${night.sku}") { summary(groupBy: ["month"]) { groups { keys } } } }`);
      return [dailyBalances[0].date, list.summary.groups[0].keys[0]];
    };
    let night: typeof site;

    it('is refused, with the name to use', async () => {
      expect(await api.attempt('companyUpdate', { timeZone: 'US/Pacific-New' })).toMatchObject({
        code: 'INVALID_INPUT',
        path: 'timeZone',
        reason: expect.stringContaining('Write America/Los_Angeles.'),
      });
    });

    it('counts days rightly if it is already stored, and can be sent back with other settings', async () => {
      night = await newSite({ client: api });
      await night.buy(1, 1, { date: '2024-03-01T03:00:00Z' });
      expect(await report()).toEqual(['2024-03-01', '2024-03']);
      await sql(instance.databaseUrl, "UPDATE accounts.company SET time_zone = 'US/Pacific-New'");
      await api.write('companyUpdate', { name: 'Old company' });
      await api.write('companyUpdate', { name: 'Older company', timeZone: 'US/Pacific-New' });
      expect(await report()).toEqual(['2024-02-29', '2024-02']);
    });
  });
});

describe('with a short deadline', () => {
  const instance = ownInstance(undefined, { TALLYHOUSE_READ_TIMEOUT_MS: '500' });

  it('ends a query, and its statements in PostgreSQL', () =>
    withPartiesLocked(instance.databaseUrl, async (hanging) => {
      const query = '{ partyViewConnection { edges { cursor } } }';
      expect(await instance.api.send(query)).toEqual(stoppedBy('limit of 0.5 seconds'));
      await eventually(async () => expect(await hanging()).toBe(0));
    }));

  it('lets a mutation take longer', async () => {
    const query = 'mutation { partyCreate(input: { name: "Late", roles: [CUSTOMER] }) { __typename } }';
    let answer;
    await withPartiesLocked(instance.databaseUrl, async (hanging) => {
      answer = instance.api.send(query);
      await eventually(async () => expect(await hanging()).toBe(1));
      expect(await instance.api.send(SUMMARIES)).toEqual(stoppedBy('0.5 seconds'));
    });
    expect(await answer).toEqual({ data: { partyCreate: { __typename: 'MutationSuccess' } } });
  });
});
