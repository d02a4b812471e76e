import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { stallLedger, untilRows, untilSettled } from '../support/in-flight';
import { Instance, ownInstance } from '../support/instance';
import { sql, tallyhouse } from '../support/processes';
import { newSite } from '../support/site';

const TITLE = 'Tab\there, \\N, \\. and "Größe" 🔩';
const original = ownInstance();
const file = join(original.dataDir, 'first.backup');
let site: Awaited<ReturnType<typeof newSite>>;
let history: unknown[];

const HISTORY = 'index unitsIn unitsOut valuationBalance';
const succeeded = (pattern: RegExp) => ({ code: 0, output: expect.stringMatching(pattern) });
const failed = (pattern: RegExp) => ({ code: 1, output: expect.stringMatching(pattern) });

/** The settings for a new, empty database on the running server. */
async function newDatabase(name: string) {
  await sql(original.databaseUrl, `CREATE DATABASE ${name}`);
  return { DATABASE_URL: original.databaseUrl.replace(/postgres$/, name) };
}

function edited(name: string, edit: (lines: any[]) => void) {
  const lines = gunzipSync(readFileSync(file))
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  edit(lines);
  writeFileSync(join(original.dataDir, name), gzipSync(lines.map((line) => `${JSON.stringify(line)}\n`).join('')));
  return join(original.dataDir, name);
}

beforeAll(async () => {
  site = await newSite({ client: original.api, product: { title: TITLE } });
  await site.buy(10, 2);
  await site.buy(10, 4, { idempotencyKey: 'second-purchase' });
  const release = await stallLedger(original);
  const inFlight = original.api.attempt('shipmentCreate', site.saleInput(5, { shipmentId: 'IN-FLIGHT' }));
  await untilRows(original, 'pending', (rows) => rows > 0);
  const backup = await tallyhouse(original, ['backup', file]);
  await release();
  expect(backup).toEqual(succeeded(/^Saved [\d,]+ rows/));
  await inFlight;
  await untilSettled(original);
  history = await site.history(HISTORY);
  await site.sell(1, { shipmentId: 'TOO-LATE' });
});

describe('a restored backup', () => {
  const copy = new Instance(['start'], { TALLYHOUSE_ADMIN_KEY: '' });
  beforeAll(async () => {
    expect(await tallyhouse(copy, ['restore', file])).toEqual(succeeded(/^Restored [\d,]+ rows/));
    await copy.start();
    Object.assign(copy.api, { key: original.key });
    await untilSettled(copy);
  });
  afterAll(() => copy.remove());

  it('has the keys, records and history of its moment, and finishes the step that was in flight', async () => {
    expect(await copy.api.get('product', site.sku, 'title stockOnHand valuation')).toEqual({
      title: TITLE,
      stockOnHand: 15,
      valuation: 45,
    });
    expect(await copy.api.list('stockHistory', `productUrl: "${site.product}"`, HISTORY)).toEqual(history);
    expect(await copy.api.get('shipment', 'IN-FLIGHT', 'status')).toEqual({ status: 'SHIPMENT_SHIPPED' });
    expect(await copy.api.get('shipment', 'TOO-LATE', 'status')).toBeNull();
  });

  it('remembers idempotency keys, takes new writes, and passes verify', async () => {
    await copy.api.write(
      'shipmentCreate',
      site.purchaseInput(10, { line: { unitPrice: 4 }, idempotencyKey: 'second-purchase' }),
    );
    await copy.api.write('shipmentCreate', site.saleInput(3));
    expect(await copy.api.get('product', site.sku, 'stockOnHand')).toEqual({ stockOnHand: 12 });
    expect(await tallyhouse(copy, ['verify'])).toMatchObject({ code: 0 });
  });

  it('has the same triggers and constraints, so the ledger is still append-only', async () => {
    const guards = `SELECT pg_get_triggerdef(oid) || tgenabled::text AS guard FROM pg_trigger WHERE NOT tgisinternal
      UNION ALL SELECT conrelid::regclass || pg_get_constraintdef(oid) FROM pg_constraint ORDER BY 1`;
    expect(await sql(copy.databaseUrl, guards)).toEqual(await sql(original.databaseUrl, guards));
  });
});

describe('restore', () => {
  it('refuses a database that is not empty', async () => {
    expect(await tallyhouse(original, ['restore', file])).toEqual(failed(/^This database is not empty/));
    expect(await site.figures('stockOnHand')).toEqual({ stockOnHand: 14 });
  });

  it('leaves nothing behind from a damaged file or a newer version, and migrates an older one', async () => {
    const settings = await newDatabase('older');
    const cut = join(original.dataDir, 'cut');
    writeFileSync(cut, readFileSync(file).subarray(0, -200));
    expect(await tallyhouse(original, ['restore', cut], settings)).toEqual(failed(/is damaged/));
    const newer = edited('newer', ([header]) => header.services[0].migrations.push('Later9999999999999'));
    expect(await tallyhouse(original, ['restore', newer], settings)).toEqual(failed(/from a newer Tallyhouse/));

    // As if from before the last service had anything but its first migration.
    const older = edited('older', (lines) => {
      const last = lines[0].services.at(-1);
      for (let tables = last.tables.length; tables || 'text' in lines.at(-1);) if ('rows' in lines.pop()) tables--;
      Object.assign(last, { migrations: last.migrations.slice(0, 1), tables: [], sequences: [] });
    });
    expect(await tallyhouse(original, ['restore', older], settings)).toEqual(succeeded(/^Restored/));
    const applied = 'SELECT name FROM returns.migrations ORDER BY name';
    expect(await sql(settings.DATABASE_URL, applied)).toEqual(await sql(original.databaseUrl, applied));
  });

  it('moves a service to a database of its own, from where backup takes it too', async () => {
    const settings = {
      ...(await newDatabase('rest')),
      STOCK_LEDGER_DATABASE_URL: (await newDatabase('ledger')).DATABASE_URL,
    };
    const restored = await tallyhouse(original, ['restore', file], settings);
    expect(restored).toEqual(succeeded(/^Restored/));
    const again = join(original.dataDir, 'split.backup');
    expect(await tallyhouse(original, ['backup', again], settings)).toEqual(succeeded(/^Saved/));
    expect(gunzipSync(readFileSync(again)).toString()).toContain('IN-FLIGHT');
    expect(await sql(settings.DATABASE_URL, `SELECT FROM pg_tables WHERE schemaname = 'stock_ledger'`)).toEqual([]);
  });
});

describe('backup', () => {
  it('writes a file that only its owner can read, and never overwrites one', async () => {
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(await tallyhouse(original, ['backup', file])).toEqual(failed(/already exists/));
  });

  it('refuses a data folder that holds no data', async () => {
    const folder = join(original.dataDir, 'empty');
    mkdirSync(folder);
    expect(await tallyhouse(original, ['backup', join(folder, 'none')], { TALLYHOUSE_DATA_DIR: folder })).toEqual(
      failed(/no Tallyhouse data/),
    );
  });
});
