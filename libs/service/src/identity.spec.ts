import type { RequestScope } from '@tallyhouse/contracts';
import { Identity } from './identity';

const identity = new Identity('a'.repeat(32));
const scope = { caller: { role: 'viewer' }, traceId: 'trace' } as RequestScope;
const encoded = (value: object) => Buffer.from(JSON.stringify(value)).toString('base64url');

afterEach(() => jest.useRealTimers());

it('admits a token only at the service that it was signed for', () => {
  const header = `Bearer ${identity.sign('catalog', scope)}`;
  expect(identity.verify('catalog', header)?.scope).toEqual(scope);
  expect(identity.verify('stock-ledger', header)).toBeNull();
});

it('lets a token expire within two minutes', () => {
  jest.useFakeTimers();
  const header = `Bearer ${identity.sign('catalog', scope)}`;
  jest.advanceTimersByTime(50_000);
  expect(identity.verify('catalog', header)).not.toBeNull();
  jest.advanceTimersByTime(70_000);
  expect(identity.verify('catalog', header)).toBeNull();
});

it('refuses a token that is missing, unsigned, altered or signed with another secret', () => {
  const [head, claims, signature] = identity.sign('catalog', scope).split('.');
  const raised = encoded({ aud: 'catalog', exp: 2 ** 32, scope: { caller: { role: 'admin' } } });
  const foreign = new Identity('b'.repeat(32)).sign('catalog', scope);
  for (const token of ['', `${encoded({ alg: 'none' })}.${claims}.`, `${head}.${raised}.${signature}`, foreign])
    expect(identity.verify('catalog', `Bearer ${token}`)).toBeNull();
});
