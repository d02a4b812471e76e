import { chaosCluster, runChaos } from '../../tools/chaos/chaos';
import { sql } from '../support/processes';

const cluster = chaosCluster();
beforeAll(() => cluster.start(), 300_000);
afterAll(() => cluster.remove());

it('migrates once when replicas start together', async () => {
  for (const schema of ['stock_ledger', 'shipments']) {
    const times = await sql(
      cluster.databaseUrl,
      `SELECT DISTINCT count(*)::int FROM ${schema}.migrations GROUP BY name`,
    );
    expect(times).toEqual([{ count: 1 }]);
  }
  expect(cluster.output).not.toContain('process ended');
});

it('keeps every acknowledged write exactly once while services, the broker and PostgreSQL fail', async () => {
  const { problems, figures } = await runChaos(
    cluster,
    { seed: 1, faults: 6, writes: 700, clients: 32, minutes: 6 },
    () => undefined,
  );
  expect(problems).toEqual([]);
  expect(figures['writes refused for lack of stock']).toBeGreaterThan(0);
  expect(figures['requests repeated']).toBeGreaterThan(0);
}, 600_000);
