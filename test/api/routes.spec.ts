import { connect } from 'node:net';
import { api, unique } from '../support/client';
import { newUser, post } from '../support/user';

const authorization = `ApiKey ${api.key}`;
const send = (body: unknown, headers = {}, path = '/graphql') =>
  post(api.url + path, body, { authorization, ...headers });
const codeOf = ({ status, body }: any) => [status, body.errors[0].extensions.code];

describe('routes', () => {
  it("gives codes at /graphql and labels on the account's route", async () => {
    const query = '{ me { role } }';
    expect((await send({ query })).body.data.me.role).toBe('admin');
    expect((await send({ query }, {}, '/main/api/graphql')).body.data.me.role).toBe('Admin');
    expect(codeOf(await send({ query }, {}, '/other/api/graphql'))).toEqual([404, 'NOT_FOUND']);
  });

  it('turns a stranger away without waiting for the body', async () => {
    const { hostname, port } = new URL(api.url);
    const socket = connect(Number(port), hostname);
    socket.write(
      'POST /graphql HTTP/1.1\r\nHost: test\r\nContent-Type: application/json\r\nContent-Length: 5000000\r\n\r\n',
    );
    const answer = await new Promise((resolve) => socket.once('data', resolve));
    socket.destroy();
    expect(String(answer)).toMatch(/^HTTP\/1.1 401/);
  });

  it("returns the caller's trace id, or a new one", async () => {
    const id = '4bf92f3577b34da6a3ce929d0e0e4736';
    const traced = async (traceparent: string) =>
      (await send({ query: '{ __typename }' }, { traceparent })).headers.get('x-trace-id');
    expect(await traced(`00-${id}-00f067aa0ba902b7-01`)).toBe(id);
    expect(await traced('nonsense')).toMatch(/^[0-9a-f]{32}$/);
  });

  it('runs the named one of several operations', async () => {
    const query = 'query A { me { ...Name } } query B { company { timeZone } } fragment Name on UserLogin { name }';
    expect((await send({ query, operationName: 'A' })).body.data).toEqual({ me: { name: 'admin' } });
    expect((await send({ query, operationName: 'B' })).body.data).toEqual({ company: { timeZone: 'UTC' } });
    expect(codeOf(await send({ query }))).toEqual([400, 'BAD_REQUEST']);
  });

  it('serves an explorer that may load nothing from outside', async () => {
    const page = await fetch(`${api.url}/explorer`);
    expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
    const files = [...(await page.text()).matchAll(/(?:src|href)="([^":]+)"/g)].map(
      ([, file]) => new URL(file!, page.url),
    );
    expect(files.length).toBeGreaterThan(3);
    for (const file of files) expect((await fetch(file, { method: 'HEAD' })).status).toBe(200);
  });
});

describe('errors', () => {
  it.each<[string, unknown]>([
    ['malformed JSON', '{"query": '],
    ['an empty body', ''],
    ['a list of requests', [{ query: '{ __typename }' }]],
    ['a syntax error', { query: '{ me {' }],
    ['an unknown field', { query: '{ me { passwordHash } }' }],
    ['a subscription', { query: 'subscription { me { name } }' }],
    ['a fragment that spreads itself', { query: '{ me { ...A } } fragment A on UserLogin { name ...A }' }],
    [
      'a variable of the wrong type',
      { query: 'query ($n: Int) { userLoginViewConnection(first: $n) { __typename } }', variables: { n: 'x' } },
    ],
    ["a subgraph's own fields", { query: '{ _service { sdl } }' }],
  ])('answers %s in the shape of GraphQL, with no internals', async (_, body) => {
    const answer = await send(body);
    expect(codeOf(answer)).toEqual([400, 'BAD_REQUEST']);
    expect(JSON.stringify(answer.body)).not.toMatch(/stack|node_modules|FST_|\.js/);
  });

  it('answers a wrong method, content type or address in that shape too', async () => {
    const get = await fetch(`${api.url}/graphql`);
    expect(codeOf({ status: get.status, body: await get.json() })).toEqual([405, 'BAD_REQUEST']);
    expect(codeOf(await send('query=1', { 'content-type': 'text/plain' }))).toEqual([415, 'BAD_REQUEST']);
    expect(codeOf(await send({}, {}, '/nowhere'))).toEqual([404, 'NOT_FOUND']);
    expect(codeOf(await send({}, {}, '/%zz/api/graphql'))).toEqual([400, 'BAD_REQUEST']);
    expect(codeOf(await send({ name: 1 }, {}, '/auth/login'))).toEqual([400, 'BAD_REQUEST']);
  });

  it('gives one error for a field that is refused on every row', async () => {
    const category = unique('Category');
    await api.attempt(
      'productCreateMany',
      Array.from({ length: 30 }, () => ({ productId: unique('SKU'), category })),
    );
    const viewer = await newUser('viewer');
    const { data, errors } = await viewer.send(
      `{ productViewConnection(category: "${category}") { edges { node { itemCost } } } }`,
    );
    expect(data.productViewConnection.edges).toHaveLength(30);
    expect(errors).toMatchObject([{ extensions: { code: 'FORBIDDEN', count: 30 } }]);
  });
});

describe("variables as Finale's clients declare them", () => {
  const name = unique('Shop');
  const found = { edges: [{ node: { name } }] };
  const page = (filters: string) => `it: partyViewConnection(${filters}) { edges { node { name } } }`;
  beforeAll(() =>
    Promise.all([name, unique('Shop')].map((each) => api.write('partyCreate', { name: each, roles: ['CUSTOMER'] }))),
  );

  it.each(['String', 'String!', '[String]', '[String!]!', 'FacilityUrlLocationString', '[PartyUrlCustomerString!]'])(
    'filters by a variable of type %s',
    async (type) => {
      expect((await api.read(`query ($f: ${type}) { ${page('partyUrl: $f')} }`, { f: name })).it).toEqual(found);
    },
  );

  it('takes its default, and drops the filter when it has no value', async () => {
    expect((await api.read(`query ($f: String = "${name}") { ${page('partyUrl: $f')} }`)).it).toEqual(found);
    for (const variables of [{}, { f: null }])
      expect(
        (await api.read(`query ($f: String) { ${page('first: 2, partyUrl: $f')} }`, variables)).it.edges,
      ).toHaveLength(2);
  });

  it('uses one variable as a list and as a single value, in fragments too', async () => {
    const query = `query ($f: FacilityUrlString!) { ...Page one: party(partyUrl: $f) { name } }
      fragment Page on Query { ${page('partyUrl: $f, search: $f')} }`;
    expect(await api.read(query, { f: name })).toEqual({ it: found, one: { name } });
  });
});
