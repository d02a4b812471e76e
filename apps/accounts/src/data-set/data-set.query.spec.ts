import { Unavailable } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { dataSetMetaType } from './data-set.query';

const setOf = (name: string) => ({ name, filters: [], sorts: [] });

/** Each service owns one data set of its own name, and orders answers as the test says. */
function dataSets(orders: () => Promise<never>, name?: string) {
  const ask = (service: string) => (service === 'orders' ? orders() : Promise.resolve([setOf(service)]));
  return dataSetMetaType.fields['dataSets']!.get!({ purpose: null }, { peers: { ask } } as unknown as Context, {
    name,
  });
}

const down = () => Promise.reject(new Unavailable());

it("gives the other services' data sets while one is down", async () => {
  const sets = await dataSets(down);
  expect(sets).toContainEqual(setOf('catalog'));
  expect(sets).not.toContainEqual(setOf('orders'));
});

it('does not wait for a service that hangs and is not needed', async () => {
  expect(await dataSets(() => new Promise(() => undefined), 'catalog')).toEqual([setOf('catalog')]);
});

it('reports an outage, and not an unknown name, when the owner may be the one that is down', async () => {
  await expect(dataSets(down, 'orders')).rejects.toThrow(Unavailable);
});
