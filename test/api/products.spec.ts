import { api, unique } from '../support/client';

describe('products', () => {
  it('finds a SKU in any letter case, and keeps its first spelling', async () => {
    const productId = unique('Bolt/M6');
    const url = await api.write('productCreate', { productId, itemPrice: '1149', barcodes: [`${productId}-code`] });
    for (const reference of [url, productId.toUpperCase(), `${productId}-code`]) {
      expect(await api.get('product', reference, 'productId itemPrice shown: itemPrice(formatter: "default")')).toEqual(
        { productId, itemPrice: 1149, shown: '1,149.00' },
      );
    }
  });

  it("clears a party's addresses with null, as it does a product's lists", async () => {
    const id = await api.write('partyCreate', {
      name: unique('Mill'),
      roles: ['SUPPLIER'],
      addresses: [{ city: 'York' }],
    });
    await api.write('partyUpdate', { id, addresses: null });
    expect(await api.get('party', id, 'addresses { city }')).toEqual({ addresses: [] });
  });

  it('has a tracking of its own until that is cleared', async () => {
    const category = unique('Tea');
    const id = await api.write('productCreate', { productId: unique('Tea'), category, tracking: 'LOT' });
    await api.write('productCreate', { productId: unique('Cup'), category });
    await api.write('productUpdate', { id, title: 'Assam' });
    expect(await api.list('product', `category: "${category}" tracking: "LOT"`, 'productUrl tracking')).toEqual([
      { productUrl: id, tracking: 'LOT' },
    ]);
    await api.write('productUpdate', { id, tracking: null });
    expect(await api.get('product', id, 'tracking')).toEqual({ tracking: null });
  });

  it('takes each input of a bulk mutation on its own merits', async () => {
    const productId = unique('Nut');
    const results = await api.attempt('productCreateMany', [
      { productId },
      { productId: productId.toLowerCase() },
      { productId: unique('Nut'), weight: -1 },
    ]);
    expect(results).toMatchObject([
      { __typename: 'MutationSuccess' },
      { code: 'DUPLICATE', path: 'productId' },
      { code: 'INVALID_INPUT', path: 'weight' },
    ]);
  });

  it('answers a repeated key with the first result, and refuses it with other input', async () => {
    const input = { productId: unique('Pin'), idempotencyKey: unique('key') };
    expect(new Set(await Promise.all([1, 2, 3].map(() => api.write('productCreate', input)))).size).toBe(1);
    expect(await api.attempt('productCreate', { ...input, title: 'Other' })).toMatchObject({
      code: 'IDEMPOTENCY_CONFLICT',
    });
  });

  it('pages, sorts, searches and summarizes', async () => {
    const category = unique('Category');
    await api.attempt(
      'productCreateMany',
      ['b', null, 'a'].map((title) => ({ productId: unique('Clip'), title, category })),
    );
    const page = async (args: string) =>
      (
        await api.read(`{ it: productViewConnection(category: "${category}", sort: [{ field: "title", mode: "desc" }], ${args}) {
        edges { node { title } } pageInfo { endCursor } summary { metrics { count } } } }`)
      ).it;
    const first = await page('first: 2, search: "clip"');
    expect(first.edges.map(({ node }: any) => node.title)).toEqual(['b', 'a']);
    expect(first.summary.metrics.count).toEqual([3]);
    expect((await page(`first: 2, after: "${first.pageInfo.endCursor}"`)).edges).toEqual([{ node: { title: null } }]);
  });
});
