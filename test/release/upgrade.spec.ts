// Opens what each release stored, in both ways that an upgrade can go. The tests of one way run in order.
import { DateTime } from 'luxon';
import { type Books, readBooks } from '../../tools/release/books';
import { Recording, STEP_FIGURES } from '../../tools/release/recording';
import { Stage } from '../../tools/release/stage';
import { Client } from '../support/client';
import { rowsIn, untilSettled } from '../support/in-flight';
import { Instance, ownInstance } from '../support/instance';
import { sql, tallyhouse } from '../support/processes';
import { loadOldDatabase, oldRows } from './old-database';

/** Its PostgreSQL holds the databases under test, and its own shows what a new installation has. */
const fresh = ownInstance();

const KINDS = ['shipment', 'quickTransfer', 'variance', 'averageCostChange', 'build'];

/** The API does not show every stored figure, so these are also compared in the ledger's own tables. */
const STORED = {
  entry: ['id', 'product', 'facility', 'units', 'amount', 'allocated'],
  entry_cost: ['entry', 'cost', 'change', 'units_after', 'value_after'],
  price_revision: ['id', 'amount', 'allocated'],
  stock_count: ['posting', 'line', 'units'],
  journal: ['id', 'debit_account', 'credit_account', 'amount'],
};

const SHAPE = `
  SELECT concat_ws(' ', table_schema, table_name, column_name, udt_name, is_nullable, column_default) AS part
  FROM information_schema.columns WHERE table_schema NOT IN ('pg_catalog', 'information_schema')
  UNION ALL SELECT indexdef FROM pg_indexes WHERE schemaname <> 'pg_catalog'
  UNION ALL SELECT conrelid::regclass || pg_get_constraintdef(oid) FROM pg_constraint WHERE conrelid >= 16384
  UNION ALL SELECT pg_get_triggerdef(oid) || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal ORDER BY 1`;

describe.each(Recording.all())('the data of $version', (release) => {
  const { adminKey, recordedOn, scenes, fields, books, steps } = release.answers;
  const day = (days: number) => DateTime.fromISO(recordedOn).plus({ days }).toISODate()!;
  const historyOf = (product: string, { stockHistory }: Books = books) =>
    stockHistory!.filter((row) => row.product.productId === product);

  /** Leaves out what the steps in flight change: their products, and the documents that they make or move on. */
  function apartFromSteps(all: Books, documents: Set<string>): Books {
    const isOfStep = (row: Record<string, any>) =>
      Object.values(row).some((value) => documents.has(value)) ||
      (row.product ?? row).productId?.startsWith('IN-FLIGHT-');
    return Object.fromEntries(Object.entries(all).map(([kind, rows]) => [kind, rows.filter((row) => !isOfStep(row))]));
  }

  describe.each(['migrated in place', 'restored from its backup'])('%s', (way) => {
    const instance = new Instance(['start'], { TALLYHOUSE_ADMIN_KEY: '' });
    const isInPlace = way === 'migrated in place';
    let api: Client;

    async function expectSound() {
      expect(await tallyhouse(instance, ['verify'])).toEqual({
        code: 0,
        output: expect.stringContaining('No differences'),
      });
    }

    async function expectNothingToRebuild() {
      const before = await readBooks(api, fields);
      const rebuilt = await tallyhouse(instance, ['rebuild']);
      expect(rebuilt).toEqual({ code: 0, output: expect.stringContaining('Nothing needed putting right') });
      expect(await readBooks(api, fields)).toEqual(before);
    }

    /** Tries each scene's writes in order. Today's rules may refuse some, but none may fail or hang. */
    async function tryOnScenes(writesOf: (stage: Stage) => [mutation: string, input: object][]) {
      const outcomes = await Promise.all(
        scenes.map(async (name) => {
          const results = [];
          for (const write of writesOf(new Stage(api, name, day))) results.push(await api.attempt(...write));
          return results.map(({ __typename }) => __typename);
        }),
      );
      await untilSettled(instance);
      expect(outcomes.flat().filter((each) => each === 'MutationSuccess').length).toBeGreaterThan(scenes.length);
      expect(await rowsIn(instance, 'dead_letter')).toBe(0);
      await expectSound();
    }

    /** Postings before, between and on the days of the scene's own, on the item that it began with. */
    const backdate = () =>
      tryOnScenes((s) => {
        const first = historyOf(s.name).find(({ units }) => units > 0);
        const item = { lotId: first?.lotId?.replace(/^L_/, '') || null, packing: first?.packing || null };
        const line = { ...item, sublocation: first?.facility.name === s.name ? null : first?.facility.name };
        return [
          ['shipmentCreate', s.receipt(-100, { ...line, quantity: 1, unitPrice: 13.37 })],
          ['shipmentCreate', s.sale(-72, { quantity: 1 })],
          ['shipmentCreate', s.receipt(-60, { ...line, quantity: 2, unitPrice: 0.99 })],
          ['varianceCreate', s.stockTake(-55, { ...line, count: 1, unitCost: 2 })],
          ['shipmentCreate', s.sale(-60, { quantity: 1 })],
          ['averageCostChange', { product: s.name, averageCost: 2.5, date: day(-85) }],
        ];
      });

    /** Cancels each scene's old documents, from one end or the other. */
    const cancel = () =>
      tryOnScenes(({ name }) => {
        const documents = [...new Set(historyOf(name).map(({ documentUrl }): string => documentUrl))];
        return (isInPlace ? documents : documents.reverse()).map((id) => {
          const kind = KINDS.find((each) => id.includes(`/${each.toLowerCase()}/`));
          return [`${kind}Cancel`, { id }];
        });
      });

    beforeAll(async () => {
      const database = `${isInPlace ? 'migrated' : 'restored'}_${release.version.replace(/\W/g, '_')}`;
      await sql(fresh.databaseUrl, `CREATE DATABASE ${database}`);
      instance.settings['DATABASE_URL'] = fresh.databaseUrl.replace(/postgres$/, database);
      if (isInPlace) await loadOldDatabase(release, instance.databaseUrl);
      else expect(await tallyhouse(instance, ['restore', release.path('data.backup')])).toMatchObject({ code: 0 });
      expect(await rowsIn(instance, 'pending', ['shipments', 'variances', 'builds'])).toBeGreaterThan(3);
      await instance.start();
      api = new Client(instance.url, adminKey);
      await untilSettled(instance);
    }, 300_000);
    afterAll(() => instance.remove());

    it('has the tables of a new installation', async () => {
      expect(await sql(instance.databaseUrl, SHAPE)).toEqual(await sql(fresh.databaseUrl, SHAPE));
    });

    it('finishes each step that was in flight, once, also when its request is repeated', async () => {
      for (const { product, mutation, input, figures } of steps) {
        expect({ product, ...(await api.get('product', product, STEP_FIGURES)) }).toEqual({ product, ...figures });
        await api.write(mutation, input);
        expect({ product, ...(await api.get('product', product, STEP_FIGURES)) }).toEqual({ product, ...figures });
      }
    });

    it('has every quantity, cost and journal line as it was', async () => {
      const now = await readBooks(api, fields);
      const documents = new Set(steps.flatMap(({ product }) => historyOf(product, now).map((row) => row.documentUrl)));
      for (const { mutation, input } of steps)
        for (const { url } of await api.objects(mutation, input)) documents.add(url);
      const [is, was] = [apartFromSteps(now, documents), apartFromSteps(books, documents)];
      for (const kind of Object.keys(was)) expect({ [kind]: is[kind] }).toEqual({ [kind]: was[kind] });
      expect(was['journalEntry']!.length).toBeGreaterThan(500);
    });

    it.each(Object.entries(STORED))("has every row of the ledger's %s as it was", async (name, columns) => {
      const table = `stock_ledger.${name}`;
      const rows = await sql(instance.databaseUrl, `SELECT concat_ws(' ', ${columns.join()}) AS cells FROM ${table}`);
      const stored = new Set(rows.map(({ cells }) => cells));
      expect(oldRows(release, table, columns).filter((cells) => !stored.has(cells))).toEqual([]);
    });

    it('has its old sales in planning, whose copy verify and rebuild look after', async () => {
      const copied = async () => {
        await api.list('reorderSuggestion', '', 'quantity');
        return sql(instance.databaseUrl, 'SELECT round(sum(demand)::numeric, 3) AS units FROM planning.product_day');
      };
      const before = await copied();
      expect(Number(before[0].units)).toBeGreaterThan(100);
      if (!isInPlace) return;
      await sql(instance.databaseUrl, 'UPDATE planning.product_day SET demand = demand + 1');
      const { output } = await tallyhouse(instance, ['rebuild']);
      expect(output).toContain('Planning has other demand');
      expect(await copied()).toEqual(before);
    });

    it('is valued as its own journal had it just before each of its corrections', async () => {
      const held =
        "amount * ((debit_role IN ('inventory', 'workInProgress'))::int - (credit_role IN ('inventory', 'workInProgress'))::int)";
      const moments = await sql(
        instance.databaseUrl,
        `SELECT known, (SELECT sum(${held}) FROM stock_ledger.journal WHERE recorded_at <= known) AS total
         FROM (SELECT DISTINCT recorded_at - interval '1 ms' AS known FROM stock_ledger.journal WHERE correction ORDER BY 1 LIMIT 15) m`,
      );
      expect(moments.length).toBeGreaterThan(3);
      for (const { known, total } of moments) {
        const { valuation } = await api.read(
          `{ valuation(knownAt: "${known.toISOString()}", groupBy: LOCATION) { total } }`,
        );
        expect({ known, ...valuation }).toEqual({ known, total: Number(total) });
      }
    });

    it('passes verify, and has nothing to rebuild', async () => {
      await expectSound();
      await expectNothingToRebuild();
    });

    it('keeps its period locked', async () => {
      const receipt = new Stage(api, 'PACKED-IN-LOCKED-PERIOD', day).receipt(-121, { quantity: 1, unitPrice: 1 });
      expect(await api.attempt('shipmentCreate', receipt)).toMatchObject({ code: 'PERIOD_LOCKED' });
    });

    it('stays sound when its drafts are committed and its open work is finished', async () => {
      const urls = (kind: string, status: RegExp) =>
        books[kind]!.filter((row) => status.test(row.status)).map((row) => row[`${kind}Url`]);
      const work = [
        ['varianceCommit', urls('variance', /INPUT|DRAFT/)],
        [isInPlace ? 'shipmentShip' : 'shipmentUnpack', urls('shipment', /PACKED/)],
        [isInPlace ? 'buildComplete' : 'buildCancel', urls('build', /STARTED/)],
      ] as const;
      for (const [mutation, ids] of work) {
        const outcomes = [];
        for (const id of new Set(ids)) outcomes.push((await api.attempt(mutation, { id })).__typename);
        expect({ mutation, outcomes }).toEqual({ mutation, outcomes: expect.arrayContaining(['MutationSuccess']) });
      }
      await expectSound();
    });

    const changes = { 'backdated postings': backdate, cancellations: cancel };
    const order = isInPlace ? Object.entries(changes) : Object.entries(changes).reverse();
    it.each(order)('stays sound after %s', (_, change) => change());

    it('stays sound when all of its history is costed again, and still has nothing to rebuild', async () => {
      await api.write('periodUnlock', {});
      const products = new Set(books['stockHistory']!.map(({ product }) => product.productId));
      const changes = [...products].map((product) => ({ product, averageCost: 1.23, date: day(-200) }));
      const results = await Promise.all(changes.map((change) => api.attempt('averageCostChange', change)));
      await untilSettled(instance);
      expect(results.filter(({ code }) => !code).length).toBeGreaterThan(10);
      await expectSound();
      await expectNothingToRebuild();
    });
  });
});
