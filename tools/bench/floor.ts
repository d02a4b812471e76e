import { Client } from 'pg';
import { Random } from '../../test/support/random';
import { perSecond, report, timed } from './report';

const [BATCHES, ROWS] = [100, 1000];

/** What PostgreSQL alone can do: durable batches of ledger-like rows, with three indexes and a balance upsert. */
export async function measureFloor(url: string): Promise<number> {
  const client = new Client(url);
  await client.connect();
  await client.query(`CREATE SCHEMA floor; SET search_path = floor;
    CREATE TABLE entry (id bigserial PRIMARY KEY, product integer, at timestamptz DEFAULT now(), document integer, units numeric, cost numeric);
    CREATE INDEX ON entry (product, at, id); CREATE INDEX ON entry (document);
    CREATE TABLE balance (product integer PRIMARY KEY, units numeric)`);
  const random = new Random(1);
  const column = (max: number): number[] => Array.from({ length: ROWS }, () => random.int(1, max));
  const ms = await timed(async () => {
    for (let batch = 0; batch < BATCHES; batch++) {
      await client.query(
        `WITH added AS (
           INSERT INTO entry (product, document, units, cost) SELECT unnest($1::integer[]), $2, unnest($3::numeric[]), unnest($4::numeric[])
           RETURNING product, units)
         INSERT INTO balance SELECT product, sum(units) FROM added GROUP BY 1
         ON CONFLICT (product) DO UPDATE SET units = balance.units + excluded.units`,
        [column(5000), batch, column(20), column(500)],
      );
    }
  });
  await client.query('DROP SCHEMA floor CASCADE');
  await client.end();
  const rate = perSecond(BATCHES * ROWS, ms);
  report('The floor: PostgreSQL alone', `${rate} rows/s`);
  return rate;
}
