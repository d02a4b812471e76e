import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

type More = Record<string, unknown>;

const newProduct = () => api.write('productCreate', { productId: unique('KIT') });
const bill = (product: string, ...components: string[]) => ({
  product,
  lines: components.map((component) => ({ product: component, quantity: 2 })),
});

/** A site with ten parts at 3 each, and a kit that takes two of them. */
async function workshop() {
  const [s, kit] = await Promise.all([newSite(), newProduct()]);
  const gain = (quantity: number, unitCost: number, date?: string) =>
    api.write('varianceCreate', {
      type: 'FACILITY',
      facility: s.location,
      lines: [{ product: s.product, quantity, unitCost }],
      commit: true,
      date,
    });
  await Promise.all([gain(10, 3, '2024-01-01'), api.write('bomSet', bill(kit, s.product))]);
  const input = (quantity: number, more?: More) => ({ product: kit, quantity, location: s.location, ...more });
  return {
    ...s,
    kit,
    gain,
    input,
    build: (quantity: number, more?: More) => api.write('buildCreate', input(quantity, more)),
    kits: () => api.get('product', kit, 'stockOnHand averageCost'),
  };
}

const done = { advanceTo: 'PRUN_COMPLETED' };
const validation = async (id: string) => (await api.get('build', id, 'validation')).validation;

describe('bills of materials', () => {
  it('shows on the product and under its components, until it is cleared', async () => {
    const w = await workshop();
    const { bom } = await api.get(
      'product',
      w.kit,
      'bom { itemList { edges { node { quantity product { productId } } } } }',
    );
    expect(bom.itemList.edges).toEqual([{ node: { quantity: 2, product: { productId: w.sku } } }]);
    const users = () => api.list('bom', `component: "${w.sku}"`, 'product { productUrl }');
    expect(await users()).toEqual([{ product: { productUrl: w.kit } }]);
    await api.write('bomSet', bill(w.kit));
    expect([await users(), await api.get('product', w.kit, 'bom { bomId }')]).toEqual([[], { bom: null }]);
  });

  it('refuses a cycle at any depth, also within one bulk', async () => {
    const [a, b, c, d] = await Promise.all([newProduct(), newProduct(), newProduct(), newProduct()]);
    const results = await api.attempt('bomSetMany', [bill(a, a), bill(a, b, c), bill(b, c), bill(c, d), bill(d, a)]);
    expect(results.map(({ code }: More) => code)).toEqual([
      'INVALID_INPUT',
      undefined,
      undefined,
      undefined,
      'INVALID_INPUT',
    ]);
    expect(results[4].path).toBe('lines[0].product');
  });

  it('takes only one of two simultaneous bills that would form a cycle', async () => {
    const [a, b] = await Promise.all([newProduct(), newProduct()]);
    const results = await Promise.all([api.attempt('bomSet', bill(a, b)), api.attempt('bomSet', bill(b, a))]);
    expect(results.filter(({ code }) => code)).toHaveLength(1);
  });
});

describe('builds', () => {
  it('costs what the components cost at the start, plus labour and overhead', async () => {
    const w = await workshop();
    const id = await w.build(4, { laborCost: 8 });
    await api.write('buildStart', { id });
    expect(await api.get('build', id, 'componentCost totalCogm')).toEqual({ componentCost: 24, totalCogm: null });
    await w.gain(2, 9);
    await api.write('buildUpdate', { id, overheadCost: 4 });
    await api.write('buildComplete', { id });
    expect(await api.get('build', id, 'totalCogm totalCogmPerUnit')).toEqual({ totalCogm: 36, totalCogmPerUnit: 9 });
    expect(await w.kits()).toEqual({ stockOnHand: 4, averageCost: 9 });
    expect(await w.figures('stockOnHand averageCost')).toEqual({ stockOnHand: 4, averageCost: 6 });
  });

  it('follows a late cost through two levels of builds', async () => {
    const w = await workshop();
    await w.build(4, { ...done, date: '2024-01-03' });
    const components = [{ product: w.kit, quantity: 2 }];
    const outer = await w.build(1, { ...done, product: await newProduct(), components, date: '2024-01-04' });
    expect(await api.get('build', outer, 'totalCogm')).toEqual({ totalCogm: 12 });
    await w.gain(10, 5, '2024-01-02');
    expect(await api.get('build', outer, 'totalCogm')).toEqual({ totalCogm: 16 });
  });

  it('shows a draft as pending, with components that follow its quantity', async () => {
    const w = await workshop();
    const id = await w.build(1);
    await api.write('buildUpdate', { id, quantity: 3 });
    expect(await w.history('units', 'transactionStatus: "##transactionFilterPending"')).toEqual([{ units: -6 }]);
    expect(await w.figures('stockOnHand')).toEqual({ stockOnHand: 10 });
  });

  it('stays a draft when components are short', async () => {
    const w = await workshop();
    const id = await w.build(6);
    expect((await api.attempt('buildComplete', { id })).code).toBe('INSUFFICIENT_STOCK');
    expect(await api.get('build', id, 'status startDateActual')).toEqual({
      status: 'PRUN_CREATED',
      startDateActual: null,
    });
  });

  it.each(['PRUN_STARTED', 'PRUN_COMPLETED'])('gives the components back when canceled at %s', async (advanceTo) => {
    const w = await workshop();
    const id = await w.build(4, { advanceTo });
    await api.write('buildCancel', { id });
    expect(await w.figures()).toEqual({ stockOnHand: 10, averageCost: 3, valuation: 30 });
    expect((await w.kits()).stockOnHand).toBe(0);
    expect(await api.get('build', id, 'totalCogm componentCost')).toEqual({ totalCogm: null, componentCost: null });
    for (const step of ['buildStart', 'buildComplete', 'buildCancel', 'buildUpdate'])
      expect((await api.attempt(step, { id })).code).toBe('WRONG_STATUS');
  });

  it('cannot be canceled once its output is used', async () => {
    const w = await workshop();
    const id = await w.build(1, done);
    await w.build(1, { ...done, product: await newProduct(), components: [{ product: w.kit, quantity: 1 }] });
    expect((await api.attempt('buildCancel', { id })).code).toBe('INSUFFICIENT_STOCK');
  });

  it('puts the output in its lot, case and bin', async () => {
    const w = await workshop();
    const bin = await w.bin();
    const id = await w.build(4, { advanceTo: 'PRUN_STARTED' });
    await api.write('buildUpdate', { id, sublocationToProduce: bin, lotIdToProduce: 'B1', packingToProduce: '2/1' });
    await api.write('buildComplete', { id });
    expect(
      await api.list(
        'stock',
        `location: "${w.location}", product: "${w.kit}"`,
        'lotIdUnprefixed packing quantity sublocation { facilityUrl }',
      ),
    ).toEqual([{ lotIdUnprefixed: 'B1', packing: '2/1', quantity: 2, sublocation: { facilityUrl: bin } }]);
  });

  it('fixes the quantity at the start and the costs at completion, and never completes before it started', async () => {
    const w = await workshop();
    const id = await w.build(1, { advanceTo: 'PRUN_STARTED', date: '2024-01-05' });
    expect(await api.attempt('buildUpdate', { id, quantity: 2 })).toMatchObject({
      code: 'WRONG_STATUS',
      path: 'quantity',
    });
    expect((await api.attempt('buildComplete', { id, date: '2024-01-04' })).code).toBe('INVALID_INPUT');
    await api.write('buildComplete', { id });
    expect(await api.attempt('buildUpdate', { id, laborCost: 2 })).toMatchObject({
      code: 'WRONG_STATUS',
      path: 'laborCost',
    });
    await api.write('buildUpdate', { id, description: 'Rush job' });
  });

  it('names the part of the input that is at fault', async () => {
    const [w, closed] = await Promise.all([workshop(), newSite({ facility: { allowBuilds: false } })]);
    const cases: [More, string][] = [
      [{ quantity: -1 }, 'quantity'],
      [{ quantity: 0 }, 'quantity'],
      [{ laborCost: -1 }, 'laborCost'],
      [{ lotIdToProduce: '🙂' }, 'lotIdToProduce'],
      [{ location: closed.location }, 'location'],
      [{ sublocationToProduce: await closed.bin() }, 'sublocationToProduce'],
      [{ disassemble: true, components: [{ product: w.kit, quantity: 1 }] }, 'components[0].product'],
      [{ components: [{ product: w.sku, quantity: 1, unitPrice: 1 }] }, 'components[0].unitPrice'],
      [{ startDateEstimated: '2030-01-02', completeDateEstimated: '2030-01-01' }, 'completeDateEstimated'],
      [{ date: '2024-01-01' }, 'date'],
    ];
    expect(
      await api.attempt(
        'buildCreateMany',
        cases.map(([more]) => w.input(1, more)),
      ),
    ).toMatchObject(cases.map(([, path]) => ({ code: 'INVALID_INPUT', path })));
  });

  it('keeps costs from those who may not see them', async () => {
    const [w, operator] = await Promise.all([workshop(), newUser('operator')]);
    const id = await operator.write('buildCreate', w.input(1, done));
    for (const field of [
      'totalCogm',
      'totalCogmPerUnit',
      'componentCost',
      'laborCost',
      'itemList { edges { node { cost } } }',
    ])
      await expect(operator.get('build', id, field)).rejects.toThrow(/see costs/);
    await expect(operator.list('build', 'sort: [{ field: "totalCogm" }]', 'buildId')).rejects.toThrow(/see costs/);
  });
});

describe('validation', () => {
  it('finds an item missing when the bill grows, in a draft but not in a started build', async () => {
    const w = await workshop();
    const [draft, started] = [await w.build(1), await w.build(1, { advanceTo: 'PRUN_STARTED' })];
    await api.write('bomSet', bill(w.kit, w.product, await newProduct()));
    expect([await validation(draft), await validation(started)]).toEqual(['##missingItem', '##good']);
    await api.write('buildUpdate', { id: draft, components: null });
    expect(await validation(draft)).toBe('##good');
  });

  it('does not start a build with nothing to consume', async () => {
    const w = await workshop();
    const id = await w.build(1, { product: await newProduct() });
    expect(await validation(id)).toBe('##missingItem');
    expect((await api.attempt('buildStart', { id })).path).toBe('components');
  });

  it('finds a mismatch when one-off components depart from the bill', async () => {
    const w = await workshop();
    const id = await w.build(2, { components: [{ product: w.sku, quantity: 4 }] });
    expect(await validation(id)).toBe('##good');
    await api.write('buildUpdate', { id, quantity: 3 });
    expect(await validation(id)).toBe('##quantityMismatch');
  });

  it('finds a short yield, which carries the whole cost', async () => {
    const w = await workshop();
    const id = await w.build(4, { ...done, quantityProduced: 3 });
    expect(await validation(id)).toBe('##produceMismatch');
    expect(await w.kits()).toEqual({ stockOnHand: 3, averageCost: 8 });
  });

  it('holds an imported negative quantity until it is corrected', async () => {
    const w = await workshop();
    const id = await w.build(-2, { keepNegativeQuantity: true });
    expect(await validation(id)).toBe('##negativeQuantity');
    expect((await api.attempt('buildComplete', { id })).path).toBe('quantity');
    await api.write('buildUpdate', { id, quantity: 2 });
    expect(await validation(id)).toBe('##good');
  });
});
