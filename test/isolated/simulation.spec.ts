import { World } from '../simulation/world';
import { CLI, ownInstance } from '../support/instance';
import { operatorOf } from '../support/operator';
import { sql } from '../support/processes';
import { newSite } from '../support/site';

const instance = ownInstance();
const run = (command: string) => operatorOf(instance).node(CLI, command);
const FIRST_SEED = Number(process.env.TALLYHOUSE_TEST_SEED ?? 1);
const SEEDS = Number(process.env.TALLYHOUSE_TEST_SEEDS ?? 4);

const tamper = (text: string) => sql(instance.databaseUrl, `SET search_path = stock_ledger; ${text}`);

describe('the ledger under random work', () => {
  it('agrees with a plain model on every verdict, quantity and cost', async () => {
    const worlds = Array.from({ length: SEEDS }, (_, i) => new World(instance.api, FIRST_SEED + i));
    await Promise.all(worlds.map((world) => world.run(500)));
    for (const { tally } of worlds) {
      expect(tally.accepted).toBeGreaterThan(300);
      expect(tally.refused).toBeGreaterThan(10);
      expect(tally.restated).toBeGreaterThan(3);
    }
    for (const seen of ['closedDays', 'methodChanges', 'lateBills', 'sentBack'] as const)
      expect({ [seen]: worlds.some(({ tally }) => tally[seen]) }).toEqual({ [seen]: true });
  }, 600_000);

  it('keeps the inventory and WIP accounts equal to the valuation, also when they are renamed', async () => {
    await instance.api.write('journalAccountsUpdate', { inventory: '1400', workInProgress: '1410' });
    await (await newSite({ client: instance.api })).buy(3, 7);
    const { valuation, journal } = await instance.api.read(`{ valuation { value workInProgress }
      journal: journalEntryViewConnection { summary(groupBy: "account") { groups { keys } metrics { amount } } } }`);
    const balances = Object.fromEntries(
      journal.summary.groups.map(({ keys }: any, i: number) => [keys[0], journal.summary.metrics.amount[i]]),
    );
    expect(balances).toMatchObject({
      1400: valuation.value,
      1410: valuation.workInProgress,
      Inventory: 0,
      'Work in progress': 0,
    });
  });

  it('passes verify', async () => {
    expect(await run('verify')).toBe('No differences.\n');
  });

  it.each(['UPDATE entry SET units = 1', 'DELETE FROM posting', 'TRUNCATE journal', 'DELETE FROM cancellation'])(
    'is refused by the database: %s',
    async (statement) => {
      await expect(tamper(statement)).rejects.toThrow('is append-only');
    },
  );

  it('has verify catch corrupted balances and costs, and rebuild restore them', async () => {
    const site = await newSite({ client: instance.api });
    await site.buy(10, 2);
    await tamper(`UPDATE balance SET units = 11 WHERE id = (SELECT max(id) FROM balance);
      UPDATE entry_cost SET value_after = 99 WHERE entry = (SELECT max(id) FROM entry);
      UPDATE commitment SET fulfilled = fulfilled + 1 WHERE id = (SELECT min(id) FROM commitment)`);
    const { code, stdout } = await run('verify').catch((error) => error);
    expect(code).toBe(1);
    expect(stdout).toContain(`${site.sku} at ${site.name}: the balance is 11, but its entries add up to 10.`);
    expect(stdout).toContain('leaving 10 units worth 20, but has cost 20, leaving 10 units worth 99.');
    expect(stdout).toContain('as fulfilled');

    // A sale that was costed from the corrupted value is put right too, with a correction in the journal.
    await site.sell(5);
    await tamper('DELETE FROM balance; DELETE FROM entry_cost');
    await run('rebuild');
    expect(await site.figures()).toEqual({ stockOnHand: 5, averageCost: 2, valuation: 10 });
    expect(await run('verify')).toBe('No differences.\n');
  });

  it('has verify catch a document that disagrees with the ledger', async () => {
    const site = await newSite({ client: instance.api });
    await site.buy(4, 1, { shipmentId: 'EDITED' });
    await site.sell(1, { shipmentId: 'LOST' });
    await tamper(`UPDATE shipments.shipment SET lines = jsonb_set(lines, '{0,quantity}', '"5"') WHERE id = 'EDITED';
      DELETE FROM shipments.shipment WHERE id = 'LOST'`);
    const { stdout } = await run('verify').catch((error) => error);
    expect(stdout).toContain('Shipment EDITED has other quantities than its entries in the ledger.');
    expect(stdout).toContain('Shipment LOST is in the ledger, but does not exist.');
  });
});
