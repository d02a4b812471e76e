import { createHash } from 'node:crypto';
import { ApolloClient, HttpLink, InMemoryCache, gql } from '@apollo/client';
import { PersistedQueryLink } from '@apollo/client/link/persisted-queries';
import { Settings } from '@tallyhouse/service';
import { httpApi } from '@tallyhouse/sheets';
import { auditServer } from 'graphql-http';
import { type Client, unique } from '../support/client';
import { ownInstance } from '../support/instance';
import { newUser, post } from '../support/user';

const SHOP = 'https://shop.example.com';
const instance = ownInstance(undefined, {
  TALLYHOUSE_CORS_ORIGINS: `http://localhost:5173, ${SHOP}/`,
  TALLYHOUSE_REQUESTS_PER_MINUTE: '120',
});

const fetchAs =
  ({ key }: Client) =>
  (url: string | URL | Request, init: RequestInit = {}) =>
    fetch(url, { ...init, headers: { ...init.headers, authorization: `ApiKey ${key}` } });

it('passes the audit of GraphQL over HTTP, but for the 400 that released clients get', async () => {
  const fetchFn = fetchAs(await newUser('viewer', {}, instance.api));
  const results = await auditServer({ url: `${instance.url}/graphql`, fetchFn });
  const binding = results.filter(({ name }) => /^(MUST|SHOULD)/.test(name));
  expect(binding.length).toBeGreaterThan(35);
  expect(binding.flatMap((each) => (each.status === 'ok' ? [] : `${each.id} ${each.response.status}`))).toEqual([
    '572B 400',
    'FDE2 400',
    '7B9B 400',
  ]);
});

describe('Apollo Client with persisted queries', () => {
  it.each([
    [false, 'POST'],
    [true, 'GET'],
  ])('sends a text once, and then its hash (useGETForHashedQueries: %s)', async (useGETForHashedQueries, method) => {
    const send = fetchAs(await newUser('manager', {}, instance.api));
    const sent: string[] = [];
    const http = new HttpLink({
      uri: `${instance.url}/graphql`,
      fetch: (url, init) => {
        sent.push(`${init?.method} ${String(init?.body).includes('"query":') ? 'text' : 'hash'}`);
        return send(url, init);
      },
    });
    const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
    const link = new PersistedQueryLink({ sha256, useGETForHashedQueries }).concat(http);
    const client = new ApolloClient({ link, cache: new InMemoryCache() });
    const mutation = gql('mutation Add($sku: String!) { productCreate(input: { productId: $sku }) { __typename } }');
    const query = gql('query One($sku: String!) { product(productUrl: $sku) { productId stockOnHand } }');
    for (const sku of [unique('SKU'), unique('SKU')]) {
      await client.mutate({ mutation, variables: { sku } });
      const { data } = await client.query({ query, variables: { sku } });
      expect(data).toMatchObject({ product: { productId: sku } });
    }
    expect(sent).toEqual(['POST hash', 'POST text', `${method} hash`, 'POST text', 'POST hash', `${method} hash`]);
  });

  it('needs a key for a GET, and writes nothing for one', async () => {
    const sku = unique('SKU');
    const query = `mutation { productCreate(input: { productId: "${sku}" }) { __typename } }`;
    const url = `${instance.url}/graphql?query=${encodeURIComponent(query)}`;
    for (const method of ['GET', 'HEAD']) {
      expect((await fetch(url, { method })).status).toBe(401);
      expect((await fetchAs(instance.api)(url, { method })).status).toBe(405);
    }
    expect(await instance.api.get('product', sku, 'productId')).toBeNull();
  });
});

describe('pages from other origins', () => {
  const allowed = ({ headers }: { headers: Headers }) => headers.get('access-control-allow-origin');
  const preflight = (path: string, origin: string) =>
    fetch(instance.url + path, {
      method: 'OPTIONS',
      headers: { origin, 'access-control-request-method': 'POST', 'access-control-request-headers': 'authorization' },
    });

  it.each(['/graphql', '/main/api/graphql', '/auth/login'])('may call %s if they are listed', async (path) => {
    const answer = await preflight(path, SHOP);
    expect([answer.status, allowed(answer)]).toEqual([204, SHOP]);
    expect(answer.headers.get('access-control-allow-headers')).toBe('authorization');
    for (const other of [`${SHOP}.example.net`, 'null']) expect(allowed(await preflight(path, other))).toBeNull();
  });

  it('can read an answer and a refusal', async () => {
    for (const key of [instance.key, 'wrong']) {
      const headers = { origin: SHOP, authorization: `ApiKey ${key}` };
      const answer = await post(`${instance.url}/graphql`, { query: '{ __typename }' }, headers);
      expect(allowed(answer)).toBe(SHOP);
      expect(answer.headers.get('access-control-expose-headers')).toContain('retry-after');
    }
  });

  it.each(['*', 'shop.example.com', `${SHOP}/cart`, 'https://a:b'])('cannot be listed as %s', (origin) => {
    expect(() => new Settings({ TALLYHOUSE_CORS_ORIGINS: origin })).toThrow('TALLYHOUSE_CORS_ORIGINS');
  });
});

describe('the rate limit', () => {
  it('turns one key away however it is spelled, lets others in, and is waited out by import and export', async () => {
    const { key } = await newUser('viewer', {}, instance.api);
    const query = '{ me { role } }';
    const ask = (scheme: string) => post(`${instance.url}/graphql`, { query }, { authorization: `${scheme} ${key}` });
    const answers = await Promise.all(Array.from({ length: 200 }, (_, i) => ask(i % 2 ? 'Bearer' : 'ApiKey')));
    const refused = answers.filter(({ status }) => status === 429);
    expect(answers.length - refused.length).toBeGreaterThanOrEqual(120);
    expect(refused[0]!.headers.get('retry-after')).toBe('1');
    expect(refused[0]!.body.errors).toMatchObject([
      { message: expect.stringContaining('120 requests a minute'), extensions: { code: 'RATE_LIMITED' } },
    ]);
    expect(await instance.api.read(query)).toEqual({ me: { role: 'admin' } });
    const api = httpApi(instance.url, key);
    for (const { data } of await Promise.all([api(query), api(query), api(query)]))
      expect(data).toEqual({ me: { role: 'viewer' } });
  });
});
