import type { Caller } from '@tallyhouse/contracts';
import { Unavailable } from '@tallyhouse/domain';
import { Context, type Resources } from '@tallyhouse/graph';
import { withFigures } from './figures-copy';

/** Starts reads in a service whose copy is at revision 7. */
function service(ask: () => Promise<unknown>) {
  const database = { query: () => Promise.resolve([{ revision: 7 }]) };
  const resources = { database, peers: { ask } } as unknown as Resources;
  const caller = { company: { timeZone: 'UTC' } } as Caller;
  const from = withFigures('build');
  return () => {
    const context = new Context({ caller, traceId: '', display: false, freshness: {} }, resources);
    return from({ context, args: {}, bind: String });
  };
}

it('asks the ledger once for simultaneous reads, and again for a later one', async () => {
  const ask = jest.fn(() => Promise.resolve([]));
  const read = service(ask);
  await Promise.all([read(), read(), read()]);
  expect(ask.mock.calls).toMatchObject([['stock-ledger', {}, { kind: 'build', after: 7 }]]);
  await read();
  expect(ask).toHaveBeenCalledTimes(2);
});

it('reads its copy while the ledger is down, but hides no other fault', async () => {
  await expect(service(() => Promise.reject(new Unavailable('Down')))()).resolves.toContain('figures');
  await expect(service(() => Promise.reject(new Error('Broken')))()).rejects.toThrow('Broken');
});
