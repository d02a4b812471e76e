import { api, unique } from '../support/client';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

type More = Record<string, unknown>;

async function site(options?: Parameters<typeof newSite>[0]) {
  const s = await newSite(options);
  const input = (type: string, line: More, more?: More) => ({
    type,
    facility: s.location,
    lines: [{ product: s.product, ...line }],
    commit: true,
    ...more,
  });
  return {
    ...s,
    input,
    change: (quantity: number, line?: More, more?: More) =>
      api.write('varianceCreate', input('FACILITY', { quantity, ...line }, more)),
    count: (count: number, line?: More, more?: More) =>
      api.write('varianceCreate', input('FACILITY_COUNT', { count, ...line }, more)),
  };
}

const draft = { commit: false };

describe('stock changes', () => {
  it('values a gain at its own cost or the average, and a loss at the average', async () => {
    const s = await site();
    const ids = [await s.change(10, { unitCost: 2 }), await s.change(10, { unitCost: 4 })];
    ids.push(await s.change(5), await s.change(-7));
    const values = await api.list('variance', `product: "${s.sku}"`, 'varianceUrl totalValuation');
    expect(values).toEqual([20, 40, 15, -21].map((totalValuation, i) => ({ varianceUrl: ids[i], totalValuation })));
    expect(await s.figures()).toEqual({ stockOnHand: 18, averageCost: 3, valuation: 54 });
  });

  it('takes quantity and cost per case where there is a packing', async () => {
    const s = await site();
    await s.change(2, { packing: '12/1', unitCost: 24 });
    expect(await s.figures()).toEqual({ stockOnHand: 24, averageCost: 2, valuation: 48 });
  });

  it('refuses to lose more than is there, and leaves nothing behind', async () => {
    const s = await site();
    const result = await api.attempt('varianceCreate', s.input('SINGLE', { quantity: -1 }));
    expect(result.code).toBe('INSUFFICIENT_STOCK');
    expect(await api.list('variance', `product: "${s.sku}"`, 'varianceId')).toEqual([]);
  });

  it('shows a draft as pending and estimated, and posts it as last edited', async () => {
    const s = await site();
    await s.change(10, { unitCost: 3 });
    const id = await s.change(-1, {}, draft);
    await api.write('varianceUpdate', { id, lines: [{ product: s.sku, quantity: -4 }] });
    expect(await s.history('units', 'transactionStatus: "##transactionFilterPending"')).toEqual([{ units: -4 }]);
    expect(await api.get('variance', id, 'status quantity totalChangeValue totalValuation')).toEqual({
      status: 'PHSCL_INV_INPUT',
      quantity: -4,
      totalChangeValue: -12,
      totalValuation: null,
    });
    await api.write('varianceCommit', { id });
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 6 });
    for (const step of ['varianceCommit', 'varianceUpdate', 'varianceApprove'])
      expect((await api.attempt(step, { id })).code).toBe('WRONG_STATUS');
  });

  it('counts a canceled variance nowhere, and cancels it once', async () => {
    const s = await site();
    await s.change(10, { unitCost: 3 });
    const id = await s.change(10, { unitCost: 9 });
    await api.write('varianceCancel', { id });
    expect(await s.figures()).toEqual({ stockOnHand: 10, averageCost: 3, valuation: 30 });
    expect(await api.get('variance', id, 'totalValuation')).toEqual({ totalValuation: null });
    expect((await api.attempt('varianceCancel', { id })).code).toBe('WRONG_STATUS');
  });

  it('recosts a loss when an earlier gain is entered late', async () => {
    const s = await site();
    await s.change(10, { unitCost: 10 }, { date: '2024-01-01' });
    const loss = await s.change(-10, {}, { date: '2024-01-03' });
    expect(await api.get('variance', loss, 'totalValuation')).toEqual({ totalValuation: -100 });
    await s.change(10, { unitCost: 20 }, { date: '2024-01-02' });
    expect(await api.get('variance', loss, 'totalValuation')).toEqual({ totalValuation: -150 });
  });

  it('tells stock history its title and note', async () => {
    const s = await site();
    const varianceId = unique('V');
    await s.change(2, {}, { varianceId, note: 'Behind the rack' });
    await api.write('varianceCreate', s.input('SINGLE', { quantity: -1 }));
    expect(await s.history('transactionDescription transactionDetails')).toEqual([
      { transactionDescription: `Stock change ${varianceId}`, transactionDetails: 'Behind the rack' },
      { transactionDescription: 'Quick stock change', transactionDetails: null },
    ]);
    expect((await api.attempt('varianceCreate', s.input('FACILITY', { quantity: 1 }, { varianceId }))).code).toBe(
      'DUPLICATE',
    );
  });

  it('takes each of a bulk on its own merits, in order', async () => {
    const s = await site();
    const results = await api.attempt(
      'varianceCreateMany',
      [3, -5, -3].map((quantity) => s.input('SINGLE', { quantity })),
    );
    expect(results.map(({ code }: More) => code)).toEqual([undefined, 'INSUFFICIENT_STOCK', undefined]);
  });

  it('names the part of the input that is at fault', async () => {
    const s = await site();
    const twice = [1, 2].map((count) => ({ product: s.sku, count }));
    const cases: [string, More, More, string, string][] = [
      ['FACILITY', {}, {}, 'INVALID_INPUT', 'lines[0].quantity'],
      ['FACILITY', { quantity: 0 }, {}, 'INVALID_INPUT', 'lines[0].quantity'],
      ['FACILITY', { count: 1 }, {}, 'INVALID_INPUT', 'lines[0].count'],
      ['FACILITY', { quantity: -1, unitCost: 1 }, {}, 'INVALID_INPUT', 'lines[0].unitCost'],
      ['FACILITY', { quantity: 1, reason: 'Gremlins' }, {}, 'INVALID_INPUT', 'lines[0].reason'],
      ['FACILITY', { quantity: 1 }, { date: '2999-01-01' }, 'INVALID_INPUT', 'date'],
      ['FACILITY', { quantity: 1 }, { order: 'no such order' }, 'NOT_FOUND', 'order'],
      ['FACILITY_COUNT', { quantity: 1 }, {}, 'INVALID_INPUT', 'lines[0].quantity'],
      ['FACILITY_COUNT', { count: -1 }, {}, 'INVALID_INPUT', 'lines[0].count'],
      ['FACILITY_COUNT', { count: 1, countedAt: '2999-01-01' }, {}, 'INVALID_INPUT', 'lines[0].countedAt'],
      ['FACILITY_COUNT', {}, { lines: twice }, 'INVALID_INPUT', 'lines[1]'],
    ];
    const results = await api.attempt(
      'varianceCreateMany',
      cases.map(([type, line, more]) => s.input(type, line, more)),
    );
    expect(results).toMatchObject(cases.map(([, , , code, path]) => ({ code, path })));
  });

  it('keeps values from those who may not see costs', async () => {
    const [s, operator] = await Promise.all([site(), newUser('operator')]);
    const id = await s.change(1, { unitCost: 5 });
    expect(await operator.get('variance', id, 'quantity')).toEqual({ quantity: 1 });
    const line = 'itemList { edges { node { unitCost } } }';
    for (const field of ['cost', 'totalValuation', 'totalChangeValue', 'totalCountValue', line])
      await expect(operator.get('variance', id, field)).rejects.toThrow(/see costs/);
  });
});

describe('stock takes', () => {
  it('keeps a movement made between counting and committing', async () => {
    const s = await site();
    await s.change(100, { unitCost: 10 });
    const id = await s.count(95, {}, draft);
    expect(await api.get('variance', id, 'quantity totalCountValue')).toEqual({ quantity: null, totalCountValue: 950 });
    await s.change(-10);
    await api.write('varianceUpdate', { id, note: 'Aisle 4', lines: [{ product: s.sku, count: 95, reason: 'lost' }] });
    await api.write('varianceCommit', { id });
    expect(await api.get('variance', id, 'quantity totalValuation totalCountValue reason')).toEqual({
      quantity: -5,
      totalValuation: -50,
      totalCountValue: 950,
      reason: 'Lost',
    });
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 85 });
  });

  it("compares a count with the book at the line's own time", async () => {
    const s = await site();
    await s.change(10, { unitCost: 1 }, { date: '2024-01-01' });
    await s.change(5, {}, { date: '2024-01-03' });
    const id = await s.count(9, { countedAt: '2024-01-02' }, { date: '2024-01-04' });
    expect(await api.get('variance', id, 'quantity')).toEqual({ quantity: -1 });
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 14 });
  });

  it('shows a new variance when a posting is backdated before the count', async () => {
    const s = await site();
    await s.change(3, { unitCost: 1 }, { date: '2024-01-01' });
    const id = await s.count(3, {}, { date: '2024-01-05' });
    expect(await api.get('variance', id, 'quantity totalValuation')).toEqual({ quantity: 0, totalValuation: 0 });
    await s.change(7, {}, { date: '2024-01-02' });
    expect(await api.get('variance', id, 'quantity totalValuation')).toEqual({ quantity: -7, totalValuation: -7 });
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 3 });
  });

  it('counts cases in one bin, and leaves the rest alone', async () => {
    const s = await site();
    const sublocation = await s.bin();
    await s.change(5, { unitCost: 2 });
    const id = await s.count(2, { sublocation, packing: '6/1', unitCost: 12 });
    expect(await api.get('variance', id, 'quantity units totalValuation')).toEqual({
      quantity: 2,
      units: 12,
      totalValuation: 24,
    });
    expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 17 });
  });
});

describe('reason codes', () => {
  it('allows a code only on the types that it is active for, and keeps a retired one on its lines', async () => {
    const s = await site();
    const name = unique('Recall');
    const code = await api.write('reasonCodeSet', { name, types: ['FACILITY'] });
    const id = await s.change(1, { reason: name.toUpperCase() });
    const attempt = (type: string, line: More) =>
      api.attempt('varianceCreate', s.input(type, { ...line, reason: name }));
    expect((await attempt('FACILITY_COUNT', { count: 1 })).path).toBe('lines[0].reason');
    expect(await api.write('reasonCodeSet', { name: name.toLowerCase(), types: [] })).toBe(code);
    expect((await attempt('FACILITY', { quantity: 1 })).path).toBe('lines[0].reason');
    expect(await api.list('variance', `reason: "${name}"`, 'varianceUrl reason')).toEqual([
      { varianceUrl: id, reason: name },
    ]);
    expect(await api.get('reasonCode', code, 'name types')).toEqual({ name, types: [] });
  });

  it('offers the codes as options', async () => {
    const { dataSetMeta } = await api.read(
      '{ dataSetMeta(purpose: "uiStockChangeVariance") { dataSets(name: "variance") { filters { name optionList { label } } } } }',
    );
    const { optionList } = dataSetMeta.dataSets[0].filters.find(({ name }: More) => name === 'reason');
    expect(optionList).toEqual(expect.arrayContaining([{ label: 'Spoiled' }, { label: 'Opening stock' }]));
  });
});

describe('average cost changes', () => {
  it('revalues what was held and recosts what followed, until it is canceled', async () => {
    const s = await site();
    await s.change(10, { unitCost: 5 }, { date: '2024-01-01' });
    const loss = await s.change(-4, {}, { date: '2024-01-03' });
    const change = { product: s.sku, averageCost: 7, note: 'Mistyped', date: '2024-01-02' };
    const id = await api.write('averageCostChange', change);
    expect(await s.figures()).toEqual({ stockOnHand: 6, averageCost: 7, valuation: 42 });
    expect(await api.get('variance', loss, 'totalValuation')).toEqual({ totalValuation: -28 });
    expect(await api.list('averageCostChange', `product: "${s.sku}"`, 'averageCost note date status')).toEqual([
      { averageCost: 7, note: 'Mistyped', date: '2024-01-02', status: 'COST_CHANGE_POSTED' },
    ]);
    await api.write('averageCostChangeCancel', { id });
    expect(await s.figures()).toEqual({ stockOnHand: 6, averageCost: 5, valuation: 30 });
    expect((await api.attempt('averageCostChangeCancel', { id })).code).toBe('WRONG_STATUS');
  });
});
