import { type GraphQLNamedType, getIntrospectionQuery, getNamedType, isLeafType, isRequiredArgument } from 'graphql';
import { api, unique } from '../support/client';
import { fieldsOf, rowTypeOf, schema } from '../support/schema';
import { post } from '../support/user';

const times = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join(' ');

async function expectRefusal(query: string, limit: string, variables?: object) {
  const { data, errors } = await api.send(query, variables);
  expect(errors).toEqual([{ message: expect.stringContaining(limit), extensions: { code: 'LIMIT_EXCEEDED' } }]);
  expect(data).toBeUndefined();
}

describe('the size of a request', () => {
  it('takes a body just under 10 MB, and refuses one over it', async () => {
    const send = (bytes: number) =>
      post(
        `${api.url}/graphql`,
        { query: '{ __typename }', padding: 'x'.repeat(bytes) },
        { authorization: `ApiKey ${api.key}` },
      );
    expect((await send(10 * 2 ** 20 - 100)).status).toBe(200);
    expect(await send(10 * 2 ** 20)).toMatchObject({
      status: 413,
      body: { errors: [{ message: expect.stringContaining('10 MB') }] },
    });
  });

  it('reads little from whoever has not signed in', async () => {
    const { body } = await post(`${api.url}/auth/login`, { name: 'x'.repeat(5000), password: '' });
    expect(body.errors[0].message).toContain('limit of 4 kB');
  });

  it('refuses too many tokens', () => expectRefusal(`{ ${'a '.repeat(150_000)} }`, '150,000 tokens'));

  it('refuses more than 1,000 inputs to a bulk mutation, and saves none', async () => {
    const name = unique('Party');
    const inputs = (length: number) => Array.from({ length }, () => ({ name, roles: ['CUSTOMER'] }));
    const results = await api.attempt('partyCreateMany', inputs(1001));
    expect(results[0]).toMatchObject({ code: 'LIMIT_EXCEEDED', reason: expect.stringMatching(/limit of 1,?000/) });
    await expect(api.attempt('partyCreateMany', inputs(20_000))).rejects.toThrow('limit of 1,000');
    expect(await api.list('party', `name: "${name}"`, 'name')).toEqual([]);
  });

  it('refuses more than 10,000 lines to a document', async () => {
    const lines = Array.from({ length: 10_001 }, () => ({ product: 'any', quantity: 1 }));
    expect(await api.attempt('orderCreate', { type: 'SALES_ORDER', lines })).toMatchObject({
      code: 'LIMIT_EXCEEDED',
      reason: expect.stringMatching(/10,?000/),
    });
  });

  it.each([
    ['1000000000', /1,000,000,000/],
    ['0.0000001', /6 decimals/],
  ])('refuses the number %s', async (itemPrice, limit) => {
    expect(await api.attempt('productCreate', { productId: unique('SKU'), itemPrice })).toMatchObject({
      path: 'itemPrice',
      reason: expect.stringMatching(limit),
    });
  });

  it('refuses a page of more than 1,000', async () => {
    await expect(api.read('{ partyViewConnection(first: 5000000) { edges { cursor } } }')).rejects.toThrow(/1,?000/);
  });

  it('stops listing the faults of a large input', async () => {
    const { errors } = await api.send('query ($names: [String]) { partyViewConnection(name: $names) { __typename } }', {
      names: Array(500_000).fill(1),
    });
    expect(errors.length).toBeLessThan(30);
  });
});

describe('a variable', () => {
  it('counts once for each use', () =>
    expectRefusal(
      `mutation ($lines: [LineInput!]!) { orderCreateMany(inputs: [${times(1000, () => '{ type: SALES_ORDER, lines: $lines }')}]) { __typename } }`,
      '10 MB, with each use counted',
      { lines: Array(10_000).fill({ product: 'any', quantity: 1 }) },
    ));

  it('costs more for each row whose field reads it', async () => {
    const query = `query ($at: [String]) {
      productViewConnection(first: 1000, productUrl: "none") { edges { node { stockOnHand(facilityUrlList: $at) } } } }`;
    expect((await api.send(query, { at: Array(1000).fill('/main/api/facility/100000') })).errors).toBeUndefined();
    await expectRefusal(query, 'cost limit', { at: Array(100_000).fill('/main/api/facility/100000') });
  });

  it('is coerced to the same input as a literal, whatever the order of its fields', async () => {
    const [name, idempotencyKey] = [unique('Party'), unique('key')];
    const result = '{ ... on MutationSuccess { replayed } }';
    const literal = `{ name: "${name}", roles: [CUSTOMER], idempotencyKey: "${idempotencyKey}" }`;
    expect(await api.read(`mutation { it: partyCreate(input: ${literal}) ${result} }`)).toEqual({
      it: { replayed: null },
    });
    const input = { idempotencyKey, roles: 'CUSTOMER', name };
    const again = await api.read(`mutation ($input: PartyCreateInput!) { it: partyCreate(input: $input) ${result} }`, {
      input,
    });
    expect(again).toEqual({ it: { replayed: true } });
  });

  it('of the wrong type stops every mutation of its request', async () => {
    const productId = unique('SKU');
    const { data, errors } = await api.send(
      `mutation ($a: ProductCreateInput!, $b: [OrderCreateInput!]!) { productCreate(input: $a) { __typename } orderCreateMany(inputs: $b) { __typename } }`,
      { a: { productId }, b: [{ type: 'NONSENSE', lines: [] }] },
    );
    expect(errors).toMatchObject([
      { message: expect.stringContaining('at "b[0].type"'), extensions: { code: 'BAD_REQUEST' } },
    ]);
    expect([data, await api.get('product', productId, 'productId')]).toEqual([undefined, null]);
  });
});

describe('the shape of a query', () => {
  const nested = (depth: number) => `{ me { ${'recordCreatedUser { '.repeat(depth - 2)} name ${'} '.repeat(depth)}`;

  it('goes 20 deep and no deeper', async () => {
    expect((await api.send(nested(20))).errors).toBeUndefined();
    for (const depth of [21, 20_000]) await expectRefusal(nested(depth), 'depth limit of 20');
  });

  it('counts depth through fragments', () =>
    expectRefusal(
      `{ me { ...F0 } } ${times(20, (i) => `fragment F${i} on UserLogin { recordCreatedUser { ...F${i + 1} } }`)} fragment F20 on UserLogin { name }`,
      'depth limit',
    ));

  it('refuses fragments that double at each level', () =>
    expectRefusal(
      `{ me { ...F0 } } ${times(15, (i) => `fragment F${i} on UserLogin { a: recordCreatedUser { ...F${i + 1} } b: recordCreatedUser { ...F${i + 1} } }`)}
      fragment F15 on UserLogin { name }`,
      '3,000 selections',
    ));

  it('refuses a very long alias', () => expectRefusal(`{ ${'a'.repeat(1001)}: __typename }`, '1,000 characters'));

  it('refuses a sort or a summary that repeats itself beyond reason', async () => {
    const sort = times(21, () => '{ field: "name" }');
    await expect(api.read(`{ partyViewConnection(sort: [${sort}]) { edges { cursor } } }`)).rejects.toThrow('20 keys');
    const { wide, deep } = (
      await api.read(`{ it: shipmentViewConnection { wide: summary { errorCode metrics { ${times(1700, (i) => `m${i}: count`)} } }
        deep: summary(groupBy: [${times(21, () => '"month"')}]) { errorCode } } }`)
    ).it;
    expect([wide.errorCode, deep.errorCode]).toEqual(['LIMIT_EXCEEDED', 'LIMIT_EXCEEDED']);
  });

  it('refuses one field repeated over and over', () =>
    expectRefusal(`{ me { ${'name '.repeat(2000)} } }`, '100 repeats'));
});

describe('the cost of a query', () => {
  const row = `fragment Row on Party { addresses { ${times(250, (i) => `c${i}: city`)} } }`;
  const paged = (declared: string) =>
    `query ($n: ${declared}) { partyViewConnection(last: $n, name: "nobody") { edges { node { ...Row } } } } ${row}`;

  it('follows a page size in a variable or its default, each time that the query is sent', async () => {
    expect((await api.send(paged('Int'), { n: 10 })).errors).toBeUndefined();
    await expectRefusal(paged('Int'), 'cost limit is 2,400,000', { n: 1000 });
    await expectRefusal(paged('Int = 1000'), 'cost limit');
  });

  it('adds up aliases, which a negative page size cannot offset', () =>
    expectRefusal(
      `{ minus: partyViewConnection(first: -2000000000) { edges { cursor } }
        ${times(500, (i) => `p${i}: partyViewConnection(first: 1) { edges { cursor } }`)} }`,
      'cost limit',
    ));

  it('allows introspection', async () => {
    const query = getIntrospectionQuery({
      specifiedByUrl: true,
      directiveIsRepeatable: true,
      inputValueDeprecation: true,
    });
    expect((await api.read(query)).__schema.types.length).toBeGreaterThan(50);
  });

  it('allows 1,000 shipments with every field, every relation and their lines', async () => {
    const select = (type: GraphQLNamedType, most: number, levels: number): string =>
      fieldsOf(type)
        .filter(({ args }) => !args.some(isRequiredArgument))
        .slice(0, most)
        .map(({ name, type }) => {
          const inner = getNamedType(type);
          if (isLeafType(inner)) return name;
          if (name === 'itemList')
            return levels ? `itemList { edges { node { ${select(rowTypeOf(inner), Infinity, 0)} } } }` : '';
          return `${name} { __typename ${levels ? select(inner, 15, 0) : ''} }`;
        })
        .join(' ');
    const shipment = select(schema.getType('Shipment')!, Infinity, 1);
    const { errors } = await api.send(
      `{ shipmentViewConnection(first: 1000, shipmentUrl: "none") { edges { node { ${shipment} } } } }`,
    );
    expect(errors).toBeUndefined();
  });
});
