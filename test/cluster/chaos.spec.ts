import { Target, runChaos } from '../../tools/chaos/chaos';
import { sql } from '../support/processes';
import { describeSideBySide } from './side-by-side';

const target = new Target();
const { cluster } = target;
beforeAll(() => target.start(), 600_000);
afterAll(() => target.remove());

it('starts at the first try on three new brokers, and migrates once when replicas start together', async () => {
  for (const schema of ['stock_ledger', 'shipments']) {
    const times = await sql(
      cluster.databaseUrl,
      `SELECT DISTINCT count(*)::int FROM ${schema}.migrations GROUP BY name`,
    );
    expect(times).toEqual([{ count: 1 }]);
  }
  expect(cluster.output).not.toContain('process ended');
});

it('keeps every acknowledged write exactly once while services, brokers and PostgreSQL fail', async () => {
  const { problems, figures } = await runChaos(
    target,
    { seed: 1, faults: 8, writes: 700, clients: 32, minutes: 6 },
    () => undefined,
  );
  expect(problems).toEqual([]);
  expect(figures).toMatchObject({ 'leaders lost': 1, silences: 1, promotions: 1 });
  expect(figures['writes refused for lack of stock']).toBeGreaterThan(0);
  expect(figures['requests repeated']).toBeGreaterThan(0);
}, 600_000);

// After the run, whose audit expects no documents but its own.
describe('replicas', () => describeSideBySide(cluster));
