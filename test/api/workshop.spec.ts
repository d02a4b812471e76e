import fc from 'fast-check';
import { api, unique } from '../support/client';
import { Random } from '../support/random';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

type More = Record<string, unknown>;

const newProduct = (more: More = {}) => api.write('productCreate', { productId: unique('MADE'), ...more });
const valueOf = async (product: string) => (await api.get('product', product, 'valuation')).valuation;
const lotsOf = async (product: string) =>
  (await api.list('stock', `product: "${product}"`, 'lotIdUnprefixed')).map((row: More) => row.lotIdUnprefixed).sort();

/** A site with twelve parts at 5 each, and a product to make of them. */
async function workshop(made: More = {}, line: More = {}) {
  const [s, kit] = await Promise.all([newSite(), newProduct(made)]);
  const receipt = await s.buy(12, 5, { date: '2024-01-01', line });
  const parts = (quantity: number) => [{ product: s.product, quantity }];
  const input = (quantity: number, more: More = {}) => ({
    product: kit,
    quantity,
    location: s.location,
    components: parts(2 * quantity),
    advanceTo: 'PRUN_STARTED',
    ...more,
  });
  async function inProgress() {
    const at = `["${s.location}"]`;
    const { valuation, journal } = await api.read(`{ valuation(location: ${at}) { workInProgress }
      journal: journalEntryViewConnection { summary { metrics { workInProgress(facilityUrlList: ${at}) } } } }`);
    expect(journal.summary.metrics.workInProgress[0] ?? 0).toBeCloseTo(valuation.workInProgress, 2);
    return valuation.workInProgress;
  }
  const start = (quantity: number, more?: More) => api.write('buildCreate', input(quantity, more));
  return { ...s, kit, receipt, parts, input, start, inProgress };
}

describe('finishing in parts', () => {
  it('shares out components, labour and by-products, and follows a late price', async () => {
    const [w, offcut] = await Promise.all([workshop(), newProduct()]);
    const byProducts = [{ product: offcut, quantity: 8, costShare: 10 }];
    const id = await w.start(4, { laborCost: 12, overheadCost: 8, byProducts, date: '2024-01-02' });
    await api.write('buildProduce', { id, quantity: 1, lotId: 'FIRST', date: '2024-01-03' });
    const fields = `status quantityProduced quantityRemaining totalCogm totalCogmPerUnit
      byProductList { unitsProduced cost } partList { quantity lotId laborCost }`;
    expect(await api.get('build', id, fields)).toEqual({
      status: 'PRUN_STARTED',
      quantityProduced: 1,
      quantityRemaining: 3,
      totalCogm: 15,
      totalCogmPerUnit: 13.5,
      byProductList: [{ unitsProduced: 2, cost: 1.5 }],
      partList: [{ quantity: 1, lotId: 'FIRST', laborCost: 3 }],
    });
    expect(await w.inProgress()).toBe(30);

    await api.write('buildComplete', { id });
    await api.write('shipmentCostsUpdate', { id: w.receipt, adjustments: [{ amount: 60 }] });
    expect([await valueOf(w.kit), await valueOf(offcut), await w.inProgress()]).toEqual([90, 10, 0]);
    await api.write('buildCancel', { id });
    expect([await valueOf(w.product), await valueOf(w.kit), await valueOf(offcut)]).toEqual([120, 0, 0]);
  });

  it('is complete with its last part, and takes no more', async () => {
    const w = await workshop();
    const id = await w.start(2, { advanceTo: null });
    await api.write('buildProduce', { id, quantity: 1 });
    expect(await api.attempt('buildProduce', { id, quantity: 2 })).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    await api.write('buildProduce', { id, quantity: 1 });
    const { status, completeDateActual, partList } = await api.get(
      'build',
      id,
      'status completeDateActual partList { date }',
    );
    expect([status, partList[1].date]).toEqual(['PRUN_COMPLETED', completeDateActual]);
    await api.write('buildComplete', { id });
    expect((await api.attempt('buildProduce', { id, quantity: 1 })).code).toBe('WRONG_STATUS');
    expect([await valueOf(w.kit), await w.inProgress()]).toEqual([20, 0]);
  });

  it('can stop early: what is given back is stock again, and the rest is a loss', async () => {
    const w = await workshop();
    const id = await w.start(5, { laborCost: 10 });
    await api.write('buildProduce', { id, quantity: 3 });
    for (const tooLow of [{ quantityProduced: 2 }, { laborCost: 5 }, { components: w.parts(5) }])
      expect(await api.attempt('buildUpdate', { id, ...tooLow })).toMatchObject({ code: 'EXCEEDS_SOURCE' });
    await api.write('buildUpdate', { id, quantityProduced: 3, components: w.parts(7) });
    await api.write('buildComplete', { id });
    expect([await valueOf(w.product), await valueOf(w.kit), await w.inProgress()]).toEqual([25, 36, 0]);
  });
});

describe('serial numbers', () => {
  it('makes many, and traces each to the lots that it may hold', async () => {
    const w = await workshop({ tracking: 'SERIAL' }, { lotId: 'EARLY' });
    await w.buy(2, 5, { line: { lotId: 'LATE' } });
    await w.buy(2, 5, { line: { lotId: 'UNUSED' } });
    const named = (...lots: string[]) => lots.map((lotId) => ({ product: w.product, quantity: 2, lotId }));
    const id = await w.start(3, { serialNumbers: ['K1', 'K2', 'K3'], components: named('EARLY', 'UNUSED') });
    await api.write('buildUpdate', { id, components: named('EARLY') });
    await api.write('buildProduce', { id, quantity: 1, serialNumbers: ['K2'] });
    await api.write('buildUpdate', { id, components: named('LATE', 'EARLY') });
    await api.write('buildComplete', { id });
    expect(await lotsOf(w.kit)).toEqual(['K1', 'K2', 'K3']);

    async function traced(product: string, lot: string) {
      const { lotTrace } = await api.read(`{ lotTrace(product: "${product}", lotId: "${lot}") { lots { lotId } } }`);
      return lotTrace.lots.map(({ lotId }: More) => lotId).sort();
    }
    expect(await traced(w.kit, 'K2')).toEqual(['EARLY', 'K2']);
    expect(await traced(w.kit, 'K3')).toEqual(['EARLY', 'K3', 'LATE']);
    expect(await traced(w.product, 'LATE')).toEqual(['K1', 'K3', 'LATE']);
    expect(await traced(w.product, 'UNUSED')).toEqual(['UNUSED']);
    const { pickList, itemList } = await api.get(
      'build',
      id,
      'pickList { lotIdUnprefixed units } itemList { edges { node { cost } } }',
    );
    expect(pickList.map(Object.values)).toEqual([
      ['EARLY', 2],
      ['LATE', 2],
    ]);
    expect(itemList.edges).toEqual([{ node: { cost: 10 } }, { node: { cost: 10 } }]);

    const components = ['K1', 'K2'].map((lotId) => ({ product: w.kit, quantity: 1, lotId }));
    await w.start(2, { components, serialNumbers: ['K1', 'K2'], laborCost: 4, advanceTo: 'PRUN_COMPLETED' });
    expect([await valueOf(w.kit), await traced(w.kit, 'K2')]).toEqual([24, ['EARLY', 'K2']]);
  });

  it('refuses a wrong number of them, and one that exists', async () => {
    const w = await workshop({ tracking: 'SERIAL' });
    const done = { advanceTo: 'PRUN_COMPLETED' };
    await w.start(1, { ...done, serialNumbers: ['K1'] });
    const results = await api.attempt(
      'buildCreateMany',
      [[], ['K2'], ['K2', 'k2'], ['K2', ' '], ['K2', 'K1']].map((serialNumbers) =>
        w.input(2, { ...done, serialNumbers }),
      ),
    );
    expect(results.map(({ code }: More) => code)).toEqual([
      'INVALID_INPUT',
      'INVALID_INPUT',
      'DUPLICATE',
      'INVALID_INPUT',
      'DUPLICATE',
    ]);
    expect(await w.figures('stockOnHand')).toEqual({ stockOnHand: 10 });
  });
});

it('names shares that are over 100%', async () => {
  const [w, product] = await Promise.all([workshop(), newProduct()]);
  const byProducts = [60, 50].map((costShare) => ({ product, quantity: 1, costShare }));
  expect(await api.attempt('buildCreate', w.input(1, { byProducts }))).toMatchObject({
    code: 'INVALID_INPUT',
    path: 'byProducts[1].costShare',
    reason: expect.stringContaining('110%'),
  });
});

it('takes a product apart by its bill, and shares its cost again when a component is recosted', async () => {
  const [w, other] = await Promise.all([workshop(), newSite()]);
  await other.buy(1, 10, { date: '2024-01-01' });
  await api.write('bomSet', { product: w.kit, lines: [...w.parts(2), { product: other.product, quantity: 1 }] });
  await w.buy(2, 30, { date: '2024-01-01', line: { product: w.kit } });
  const id = await w.start(2, { disassemble: true, components: null, date: '2024-02-01' });
  await api.write('buildProduce', { id, quantity: 1, date: '2024-02-02' });
  await api.write('buildComplete', { id, date: '2024-02-03' });
  const costs = async () =>
    (await api.get('build', id, 'itemList { edges { node { cost } } }')).itemList.edges.map(
      ({ node }: any) => node.cost,
    );
  expect(await api.get('build', id, 'componentCost totalCogm')).toEqual({ componentCost: 60, totalCogm: 60 });
  expect((await costs())[0] + (await costs())[1]).toBe(60);
  await other.buy(1, 30, { date: '2024-01-15' });
  expect((await costs()).map(Math.round)).toEqual([20, 40]);
  expect([await valueOf(w.kit), await w.inProgress()]).toEqual([0, 0]);
  expect(await api.list('build', `productToConsume: "${w.kit}", disassemble: true`, 'buildUrl')).toEqual([
    { buildUrl: id },
  ]);
});

it('keeps the costs of parts and by-products from those who may not see them', async () => {
  const [w, operator, product] = await Promise.all([workshop(), newUser('operator'), newProduct()]);
  const id = await w.start(2, { byProducts: [{ product, quantity: 2, costShare: 5 }] });
  await operator.write('buildProduce', { id, quantity: 1 });
  expect((await operator.attempt('buildUpdate', { id, laborCost: 1 })).code).toBe('FORBIDDEN');
  for (const field of ['partList { laborCost }', 'partList { overheadCost }', 'byProductList { cost }'])
    await expect(operator.get('build', id, field)).rejects.toThrow(/see costs/);
});

it('tells what the components on hand could make', async () => {
  const [w, other] = await Promise.all([workshop({}, { lotId: 'A' }), newSite()]);
  await Promise.all([
    other.buy(7, 1),
    w.buy(1, 1, { line: { product: w.kit } }),
    w.buy(30, 1, { line: { lotId: 'B' } }),
  ]);
  const lines = [
    { product: w.product, quantity: 5, lotId: 'a' },
    { product: other.product, quantity: 2 },
  ];
  await api.write('bomSet', { product: w.kit, lines });
  const fields = `potentialBuildQuantity stockBomQuantity productBomList here: potentialBuildQuantity(facilityUrlList: ["${w.name}"])`;
  expect(await api.get('product', w.kit, fields)).toEqual({
    potentialBuildQuantity: 2,
    stockBomQuantity: 3,
    productBomList: `5 × ${w.sku}, 2 × ${other.sku}`,
    here: 0,
  });
  expect(await other.figures(fields)).toEqual({
    potentialBuildQuantity: null,
    stockBomQuantity: 7,
    productBomList: null,
    here: null,
  });
});

describe('costs, for any chain of builds under mixed methods', () => {
  const product = fc.integer({ min: 0, max: 3 });
  const units = fc.integer({ min: 2, max: 7 });
  const histories = fc.array(
    fc.record({ from: product, shift: fc.integer({ min: 0, max: 2 }), units, used: units, apart: fc.boolean() }),
    { minLength: 4, maxLength: 4 },
  );
  type History = typeof histories extends fc.Arbitrary<infer T> ? T : never;
  const METHODS = [{}, { costMethod: 'FIFO' }, { costMethod: 'STANDARD', standardCost: 7 }, {}];

  /** Each round is a receipt and then a build over three days. `order` says when each is entered. */
  async function enter(history: History, order: (steps: (() => Promise<unknown>)[]) => typeof steps) {
    const s = await newSite();
    const products = await Promise.all(METHODS.map((method) => newProduct(method)));
    const at = (i: number) => products[i % products.length];
    const lines = products.map((each, i) => ({ product: each, quantity: 40, unitPrice: 1 + i }));
    await s.buy(1, 1, { lines, date: '2024-01-01' });
    const steps = history.flatMap(({ from, shift, units, used, apart }, i) => {
      const day = (n: number) => `2024-0${i + 2}-0${n}`;
      const components = (quantity: number) =>
        (apart ? [1, 2] : [shift]).map((by) => ({ product: at(from + by), quantity }));
      async function build() {
        const byProducts = [{ product: at(from + 3), quantity: 3, costShare: 7 }];
        const plan = { product: at(from), quantity: units, location: s.location, disassemble: apart, laborCost: 10 };
        const begun = { components: components(5), byProducts, advanceTo: 'PRUN_STARTED', date: day(2) };
        const id = await api.write('buildCreate', { ...plan, ...begun });
        await api.write('buildProduce', { id, quantity: 1, date: day(3) });
        await api.write('buildUpdate', { id, components: components(used + 1), date: day(4) });
        await api.write('buildComplete', { id, date: day(4) });
      }
      return [() => s.buy(units, used * 3, { line: { product: at(from + 1) }, date: day(1) }), build];
    });
    for (const step of order(steps)) await step();
    const { valuation } = await api.read(`{ valuation(location: ["${s.location}"]) { workInProgress } }`);
    expect(valuation.workInProgress).toBe(0);
    const fields = 'effectiveTimestamp units transactionCostSubtotal valuationBalance';
    return Promise.all(products.map((each) => api.list('stockHistory', `productUrl: "${each}"`, fields)));
  }

  it('are the same in any order of entry as in date order', () =>
    fc.assert(
      fc.asyncProperty(histories, fc.nat(), async (history, seed) => {
        const [inOrder, shuffled] = await Promise.all([
          enter(history, (steps) => steps),
          enter(history, (steps) => new Random(seed).shuffled(steps)),
        ]);
        expect(shuffled).toEqual(inOrder);
      }),
      { seed: 3, numRuns: 4, endOnFailure: true },
    ));
});
