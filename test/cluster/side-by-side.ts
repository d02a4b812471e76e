import { unique } from '../support/client';
import { eventually } from '../support/eventually';
import type { Instance } from '../support/instance';
import { metricsAt } from '../support/metrics';
import { childrenOf, sql, tallyhouse } from '../support/processes';
import { newSite } from '../support/site';

const times = <T>(length: number, make: (i: number) => T) => Promise.all(Array.from({ length }, (_, i) => make(i)));
const outcomes = (results: any[]) => results.map(({ __typename, code }) => code ?? __typename);
const successes = (results: any[]) => results.filter(({ __typename }) => __typename === 'MutationSuccess');

/** Races between the replicas of a cluster that has several of shipments and of the ledger. */
export function describeSideBySide(cluster: Instance) {
  const stocked = async (units: number) => {
    const site = await newSite({ client: cluster.api });
    await site.buy(units, 2);
    return site;
  };

  it('has more than one replica of each write in shared turns, and gives every sale a number of its own', async () => {
    const sites = await times(12, () => stocked(20));
    const sold = await times(12, async (i) => {
      const own = [];
      for (let n = 0; n < 10; n++) own.push(await sites[i]!.sell(1));
      return own;
    });
    expect(new Set(sold.flat()).size).toBe(120);
    for (const service of ['shipments', 'stock-ledger']) {
      const replicas = childrenOf(cluster).filter(({ name }) => name === service);
      const scrapes = await Promise.all(replicas.map(({ port }) => metricsAt(`http://127.0.0.1:${port}`)));
      const sharing = scrapes.filter((each) => each[`tallyhouse_writes_total{service="${service}",turn="shared"}`]);
      expect(sharing.length).toBeGreaterThan(1);
    }
  });

  it('never sells the last units twice, whichever replicas the sales reach', async () => {
    const scarce = await stocked(5);
    // A step's first product chooses its replica of the ledger.
    const firsts = await times(6, async () => {
      const product = await cluster.api.write('productCreate', { productId: unique('FIRST') });
      await scarce.buy(50, 1, { line: { product } });
      return product;
    });
    const lines = (i: number) => [firsts[i % 6], scarce.product].map((product) => ({ product, quantity: 1 }));
    const results = await times(36, (i) =>
      cluster.api.attempt('shipmentCreate', scarce.saleInput(1, { lines: lines(i) })),
    );
    expect(outcomes(results).sort()).toEqual([
      ...Array(31).fill('INSUFFICIENT_STOCK'),
      ...Array(5).fill('MutationSuccess'),
    ]);
    expect(await scarce.figures('stockOnHand valuation')).toEqual({ stockOnHand: 0, valuation: 0 });
  });

  it('posts once when one key, one id or one draft reaches several replicas at once', async () => {
    const site = await stocked(50);
    const race = (mutation: string, input: object) => times(9, () => cluster.api.attempt(mutation, input));
    const keyed = await race('shipmentCreate', site.saleInput(1, { idempotencyKey: unique('key') }));
    expect(successes(keyed).map(({ objects }) => objects)).toEqual(Array(9).fill(keyed[0].objects));
    expect(successes(await race('shipmentCreate', site.saleInput(1, { shipmentId: unique('ID') })))).toHaveLength(1);
    const id = await site.sell(1, { advanceTo: null });
    expect(successes(await race('shipmentShip', { id }))).toHaveLength(1);
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 47 });
  });

  it('keeps the order of a bulk mutation whose inputs begin with different products', async () => {
    const site = await newSite({ client: cluster.api });
    const others = await times(6, () => cluster.api.write('productCreate', { productId: unique('FIRST') }));
    const inputs = others.flatMap((other) => [
      site.purchaseInput(1, { lines: [other, site.product].map((product) => ({ product, quantity: 1 })) }),
      site.saleInput(1),
    ]);
    expect(outcomes(await cluster.api.attempt('shipmentCreateMany', inputs))).toEqual(
      Array(12).fill('MutationSuccess'),
    );
  });

  it('lets one replica at a time attempt a step that waits, so that the others do not use up its attempts', async () => {
    const ledger = (text: string) => sql(cluster.databaseUrl, `SET search_path = stock_ledger; ${text}`);
    // The first attempt is held for longer than the other replicas take to come across the step.
    await ledger(`CREATE TABLE attempt_log (attempts integer);
      CREATE FUNCTION log_attempt() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        INSERT INTO attempt_log VALUES (NEW.attempts);
        IF NEW.attempts = 1 THEN PERFORM pg_sleep(6); END IF;
        RETURN NEW;
      END $$;
      CREATE TRIGGER log_attempt BEFORE UPDATE ON parked_command FOR EACH ROW EXECUTE FUNCTION log_attempt();
      INSERT INTO parked_command (step, command, products)
      SELECT step, json_build_object('step', step, 'replyTo', 'shipments', 'user', 1, 'timeZone', 'UTC',
        'created', '[]'::json, 'operations', '[]'::json), '{}' FROM gen_random_uuid() step`);
    await eventually(async () =>
      expect(await sql(cluster.databaseUrl, 'SELECT FROM stock_ledger.parked_command')).toEqual([]),
    );
    expect(await sql(cluster.databaseUrl, 'TABLE stock_ledger.attempt_log')).toEqual([{ attempts: 1 }]);
    await ledger('DROP FUNCTION log_attempt CASCADE; DROP TABLE attempt_log');
  });

  it('shows journal lines in the order of their ids, so that a cursor skips none', async () => {
    const sites = await times(12, () => stocked(20));
    const after = async (last: number) =>
      (await sql(cluster.databaseUrl, `SELECT id::int FROM stock_ledger.journal WHERE id > ${last} ORDER BY id`)).map(
        ({ id }) => id,
      );
    const start = (await after(0)).at(-1);
    const seen: number[] = [];
    let isSelling = true;
    const selling = times(12, async (i) => {
      for (let n = 0; n < 10; n++) await sites[i]!.sell(1);
    }).finally(() => (isSelling = false));
    while (isSelling) seen.push(...(await after(seen.at(-1) ?? start)));
    await selling;
    seen.push(...(await after(seen.at(-1) ?? start)));
    expect(seen).toEqual(await after(start));
    expect(await tallyhouse(cluster, ['verify'])).toMatchObject({ code: 0 });
  });
}
