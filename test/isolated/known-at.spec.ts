import pg from 'pg';
import { Reader, moment } from '../simulation/reader';
import { World } from '../simulation/world';
import { eventually } from '../support/eventually';
import { CLI, ownInstance } from '../support/instance';
import { operatorOf } from '../support/operator';
import { sql } from '../support/processes';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const instance = ownInstance();
const FIRST_SEED = Number(process.env.TALLYHOUSE_TEST_SEED ?? 1);

const run = (...args: string[]) => operatorOf(instance).node(CLI, ...args);
const journal = (...args: string[]) => run('journal', '--url', instance.url, '--key', instance.key, ...args);
const ledger = (text: string) => sql(instance.databaseUrl, `SET search_path = stock_ledger; ${text}`);

describe('the journal for an accounting package', () => {
  it("is in the currency's minor unit, under today's names, and in each package's layout", async () => {
    const { api } = instance;
    await api.write('companyUpdate', { currency: 'KWD', timeZone: 'Asia/Kuwait' });
    const site = await newSite({ client: api });
    await site.buy(3, 1, { date: '2010-01-31T22:00:00Z', adjustments: [{ amount: 7 }] });
    await site.sell(1, { date: '2010-02-10' });
    const reported = await moment();
    await site.sell(1, { date: '2010-02-11' });
    await api.write('journalAccountsUpdate', { inventory: '630', costOfSales: '=310' });

    expect((await journal('--month', '2010-02', '--for', 'xero', '--tax-rate', 'No VAT')).split('\r\n')).toEqual([
      '*Narration,*Date,Description,*AccountCode,*TaxRate,*Amount,TrackingName1,TrackingOption1,TrackingName2,TrackingOption2',
      'Tallyhouse stock journal STK-2010-02,28 Feb 2010,Inventory,630,No VAT,3.333,,,,',
      "Tallyhouse stock journal STK-2010-02,28 Feb 2010,Cost of sales,'=310,No VAT,6.667,,,,",
      'Tallyhouse stock journal STK-2010-02,28 Feb 2010,Goods received,Goods received,No VAT,-10.000,,,,',
      '',
    ]);
    const days = await journal('--from', '2010-02-02', '--daily', '--for', 'quickbooks');
    expect(days.split('\r\n').filter((line) => line.includes(',630,'))).toEqual([
      'STK-2010-02-10,02/10/2010,Tallyhouse stock journal STK-2010-02-10,630,,3.333,Inventory',
      'STK-2010-02-11,02/11/2010,Tallyhouse stock journal STK-2010-02-11,630,,3.334,Inventory',
    ]);
    expect(await journal('--to', '2010-02-15', '--known-at', reported)).toContain(
      'STK-2010-02-01-15,2010-02-15,630,Inventory,6.667,,KWD',
    );
    await api.write('companyUpdate', { timeZone: 'UTC' });
  });

  it('books a reason to its own account, through recosting, restating and a change of the code', async () => {
    const { api } = instance;
    const site = await newSite({ client: api });
    const variance = (type: string, date: string, ...lines: object[]) =>
      api.write('varianceCreate', {
        type,
        facility: site.name,
        date,
        commit: true,
        lines: lines.map((line) => ({ product: site.sku, ...line })),
      });
    await api.write('reasonCodeSet', { name: 'Theft', types: ['FACILITY', 'FACILITY_COUNT'] });
    await api.write('reasonCodeSet', { name: 'theft', account: 'Shrinkage' });
    expect(await api.list('reasonCode', 'name: "Theft"', 'types account')).toEqual([
      { types: ['FACILITY', 'FACILITY_COUNT'], account: 'Shrinkage' },
    ]);
    const id = await site.buy(10, 2, { date: '2011-01-05' });
    await variance('FACILITY', '2011-01-10', { quantity: -1, reason: 'Theft' }, { quantity: -2 });
    await variance('FACILITY_COUNT', '2011-01-20', { count: 3, reason: 'Theft' });
    await api.write('reasonCodeSet', { name: 'Theft', account: null });

    const [reported, clerk] = [await moment(), await newUser('operator', { seesCosts: true }, api)];
    await clerk.write('shipmentCreate', site.saleInput(1, { date: '2011-01-15' }));
    await api.write('shipmentCostsUpdate', { id, prices: [{ product: site.sku, unitPrice: 3 }] });
    const { journalSummary, valuationChanges } = await api.read(`{
      journalSummary(recordDate: { begin: "2011-01-01", end: "2011-01-31" }) { entries { lines { account debit } } }
      valuationChanges(asOf: "2011-01-31", knownAt: "${reported}") { difference changes { kind user { name } units total recosting } } }`);
    expect(journalSummary.entries[0].lines).toEqual(
      expect.arrayContaining([
        { account: 'Shrinkage', debit: 12 },
        { account: 'Inventory losses', debit: 6 },
      ]),
    );
    expect(valuationChanges).toEqual({
      difference: 3,
      changes: [
        { kind: 'POSTED', user: { name: clerk.name }, units: -1, total: -2, recosting: 0 },
        { kind: 'RESTATED', user: { name: clerk.name }, units: 1, total: 2, recosting: 0 },
        { kind: 'REPRICED', user: { name: 'admin' }, units: 0, total: 3, recosting: -7 },
      ],
    });
    expect(await run('verify')).toBe('No differences.\n');

    expect(await api.attempt('reasonCodeSet', { name: 'Theft', account: 'work in progress' })).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'account',
    });
    expect(await api.attempt('journalAccountsUpdate', { inventory: 'shrinkage' })).toMatchObject({
      reason: expect.stringContaining('a reason code'),
    });
  });

  it('is refused without the permission to see costs, as are the changes, and for a moment to come', async () => {
    const packer = await newUser('operator', { seesCosts: false }, instance.api);
    for (const query of ['journalSummary { inventory }', 'valuationChanges(knownAt: "2020-01-01") { difference }'])
      await expect(packer.read(`{ ${query} }`)).rejects.toThrow('needs the permission to see costs');
    await expect(instance.api.read('{ valuation(knownAt: "2999-01-01") { total } }')).rejects.toThrow('in the future');
  });
});

describe('the books as they were known', () => {
  it('leave out a change that had begun and could not yet be seen', async () => {
    const { api } = instance;
    const site = await newSite({ client: api });
    await site.buy(10, 1, { date: '2012-01-10' });
    await site.sell(5, { date: '2012-01-20' });
    const figures = (known = '') =>
      api.read(`{
      product(productUrl: "${site.sku}") { stockOnHand(asOf: "2012-12-31" ${known}) valuation(asOf: "2012-12-31" ${known}) }
      valuation(asOf: "2012-12-31" ${known}) { units total }
      journalEntryViewConnection(first: 1 ${known}) { summary { metrics { inventory } } } }`);

    // The replay waits at a gate, as a long one would take its time.
    await ledger(`CREATE FUNCTION gate() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN PERFORM pg_advisory_xact_lock_shared(42); RETURN NEW; END $$;
      CREATE TRIGGER gate BEFORE UPDATE ON entry_cost FOR EACH ROW EXECUTE FUNCTION gate()`);
    const keeper = new pg.Client({ connectionString: instance.databaseUrl });
    await keeper.connect();
    await keeper.query('SELECT pg_advisory_lock(42)');
    const late = site.buy(10, 3, { date: '2012-01-05' });
    await eventually(async () =>
      expect((await keeper.query('SELECT FROM pg_locks WHERE objid = 42 AND NOT granted')).rowCount).toBe(1),
    );
    const [during, seen] = [await moment(), await figures()];
    await keeper.end();
    await late;
    const after = await moment();
    await ledger('DROP FUNCTION gate CASCADE');

    expect(await figures(`knownAt: "${during}"`)).toEqual(seen);
    expect(await figures(`knownAt: "${after}"`)).toEqual(await figures());
    expect([seen.product.valuation, (await figures()).product.valuation]).toEqual([5, 30]);
  });

  it('give back every figure that was read during random work, and what has changed adds up', async () => {
    const reader = new Reader(instance.api, FIRST_SEED, 20);
    await new World(reader.api, FIRST_SEED).run(240);
    expect(await reader.compare()).toEqual(['CANCELED', 'POSTED', 'REPRICED', 'RESTATED']);
  }, 300_000);
});
