import {
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLNamedType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isRequiredArgument,
  isRequiredInputField,
} from 'graphql';
import { type Client, api, unique } from '../support/client';
import { fieldsOf, rowTypeOf, schema, typeAt } from '../support/schema';
import { newSite } from '../support/site';
import { newUser, post } from '../support/user';

type Field = GraphQLField<unknown, unknown>;

const queries = fieldsOf(schema.getQueryType());
const mutations = fieldsOf(schema.getMutationType());
const connections = queries.filter(({ name }) => name.endsWith('ViewConnection'));
const needsCosts = ({ description }: { description?: string | null }) =>
  /(Needs|and) the permission to see costs\.$/.test(description ?? '');

/** The least literal of a type. A guard must refuse before anything looks at what it means. */
function sample(wrapped: GraphQLInputType): string {
  const type = getNullableType(wrapped);
  if (isListType(type)) return `[${sample(type.ofType)}]`;
  if (isEnumType(type)) return type.getValues()[0]!.name;
  if (!isInputObjectType(type)) return { Int: '1', Float: '1', Boolean: 'true' }[type.name] ?? '"0"';
  return `{ ${Object.values(type.getFields())
    .filter(isRequiredInputField)
    .map((field) => `${field.name}: ${sample(field.type)}`)} }`;
}

function call({ name, args, type }: Field, selection = '__typename', more: string[] = []) {
  const sent = [...args.filter(isRequiredArgument).map((arg) => `${arg.name}: ${sample(arg.type)}`), ...more];
  return `${name}${sent.length ? `(${sent})` : ''} ${isLeafType(getNamedType(type)) ? '' : `{ ${selection} }`}`;
}

async function notRefused(client: Client, fields: Field[]) {
  const data = await client.read(
    `mutation { ${fields.map((field) => call(field, '... on MutationFailure { code }'))} }`,
  );
  return fields.map(({ name }) => name).filter((name) => [data[name]].flat()[0].code !== 'FORBIDDEN');
}

describe('roles', () => {
  it('answers 401 to every query and mutation without a valid key, on both routes', async () => {
    const operations = [
      ...queries.map((field) => `{ ${call(field)} }`),
      ...mutations.map((field) => `mutation { ${call(field)} }`),
      '{ __schema { __typename } }',
    ];
    for (const query of operations) {
      const answers = await Promise.all([
        post(`${api.url}/graphql`, { query }),
        post(`${api.url}/main/api/graphql`, { query }, { authorization: 'ApiKey wrong' }),
      ]);
      expect([query, ...answers.map(({ status }) => status)]).toEqual([query, 401, 401]);
    }
  });

  it('lets a viewer change nothing but its own password and keys', async () => {
    const viewer = await newUser('viewer', { seesCosts: true });
    expect(await notRefused(viewer, mutations)).toEqual(['apiKeyCreate', 'apiKeyRevoke', 'passwordChange']);
  });

  it.each([
    ['operator', /Needs the (manager|admin) role/],
    ['manager', /Needs the admin role/],
  ] as const)('refuses the %s role all that is described as above it', async (role, above) => {
    const guarded = mutations.filter(({ description }) => above.test(description!));
    expect(guarded.map(({ name }) => name)).toContain('userCreate');
    expect(await notRefused(await newUser(role, { seesCosts: true }), guarded)).toEqual([]);
  });
});

describe('an admin who may not see costs', () => {
  /** Every cost below starts like this, and is for one unit, so any figure worked out from one does too. */
  const COST = /8,?642\.[89]/;
  const cost = '8642.91';
  let blind: Client;
  let products: string[];

  beforeAll(async () => {
    blind = await newUser('admin');
    const site = () => newSite({ product: { standardCost: cost } });
    const [sold, counted, used, built, revalued] = await Promise.all([site(), site(), site(), site(), site()]);
    products = [sold, counted, used, built, revalued].map(({ product }) => product);
    const supplier = await api.write('partyCreate', { name: unique('Supplier'), roles: ['SUPPLIER'] });
    await api.write('orderCreate', {
      type: 'PURCHASE_ORDER',
      party: supplier,
      lines: [{ product: sold.product, quantity: 1, unitPrice: cost }],
    });
    await Promise.all([sold, counted, used].map((each) => each.buy(1, cost)));
    await api.write('quickTransferCreate', {
      origin: sold.location,
      destination: counted.location,
      lines: [{ product: sold.product, quantity: 1 }],
    });
    const saleShipment = await sold.sell(1, { origin: counted.location });
    const returned = await api.write('returnCreate', {
      saleShipment,
      location: sold.location,
      lines: [{ product: sold.product, quantity: 1 }],
    });
    await api.write('returnReceive', { id: returned });
    await api.write('varianceCreate', {
      type: 'FACILITY_COUNT',
      facility: counted.location,
      commit: true,
      lines: [{ product: counted.product, count: 0 }],
    });
    await api.write('buildCreate', {
      product: built.product,
      location: used.location,
      quantity: 1,
      components: [{ product: used.product, quantity: 1 }],
      advanceTo: 'PRUN_COMPLETED',
    });
    await revalued.buy(1, 0);
    await api.write('averageCostChange', { product: revalued.product, averageCost: cost });
  });

  /** Every field of a type, and of the types within it down to `depth`. Other collections are read in their own turn. */
  function everything(type: GraphQLNamedType, depth: number): string {
    const isRow = (inner: GraphQLNamedType) =>
      connections.some((connection) => rowTypeOf(getNamedType(connection.type)) === inner);
    const selections = fieldsOf(type).map((field) => {
      const inner = getNamedType(field.type);
      return isLeafType(inner) ? call(field) : depth && !isRow(inner) ? call(field, everything(inner, depth - 1)) : '';
    });
    return `__typename ${selections.join(' ')}`;
  }

  async function readEverything(client: Client) {
    const answers: Record<string, any> = {};
    for (const field of queries) {
      const filter = field.args.find(({ name, type }) => /^product(Url|UrlList)?$/.test(name) && isListType(type));
      const narrowed = filter ? [`${filter.name}: ${JSON.stringify(products)}`] : [];
      const type = getNamedType(field.type);
      const query = connections.includes(field)
        ? call(
            field,
            `edges { node { ${everything(rowTypeOf(type), 4)} } } summary { ${everything(typeAt(type, 'summary'), 1)} }`,
            ['last: 20', ...narrowed],
          )
        : call(field, everything(type, 4));
      answers[field.name] = await client.send(`{ ${query} }`);
      expect([field.name, answers[field.name].data === undefined && answers[field.name].errors]).toEqual([
        field.name,
        false,
      ]);
    }
    return answers;
  }

  function* values(found: any): Generator<[Field, string, unknown]> {
    if (!found || typeof found !== 'object') return;
    for (const field of fieldsOf(schema.getType(found.__typename ?? '')))
      yield [field, `${found.__typename}.${field.name}`, found[field.name]];
    for (const inner of Object.values(found)) yield* values(inner);
  }

  const revealing = (answers: object) => [
    ...new Set(
      [...values(answers)]
        .filter(([field, , value]) => isLeafType(getNamedType(field.type)) && COST.test(String(value)))
        .map(([, name]) => name),
    ),
  ];

  it('finds what was paid in no field of any query, and gets no field that is marked as a cost', async () => {
    expect(revealing(await readEverything(api))).toEqual(
      expect.arrayContaining(['Product.standardCost', 'OrderItem.unitPrice', 'ShipmentItem.unitPrice']),
    );
    const answers = await readEverything(blind);
    expect(revealing(answers)).toEqual([]);
    expect(JSON.stringify(answers)).not.toMatch(COST);
    expect(
      [...values(answers)].filter(([field, , value]) => needsCosts(field) && value != null).map(([, name]) => name),
    ).toEqual([]);
  });

  it('cannot sort, filter, search or total by a cost', async () => {
    const { dataSetMeta } = await api.read('{ dataSetMeta { dataSets { name sorts } } }');
    const attempts = connections.flatMap((connection) => {
      const type = getNamedType(connection.type);
      const { sorts } = dataSetMeta.dataSets.find(({ name }: any) => `${name}ViewConnection` === connection.name);
      const costs = fieldsOf(rowTypeOf(type))
        .filter(needsCosts)
        .map(({ name }) => name);
      const sorted = fieldsOf(rowTypeOf(type)).filter(
        ({ name, description }) => sorts.includes(name) && description!.includes('see costs'),
      );
      const searches = connection.args.some(({ name }) => name === 'searchCustom');
      const page = (argument: string) => call(connection, 'edges { cursor }', [argument]);
      return [
        ...sorted.map(({ name }) => page(`sort: { field: "${name}" }`)),
        ...connection.args
          .filter((arg) => needsCosts(arg) || costs.includes(arg.name))
          .map((arg) => page(`${arg.name}: ${sample(arg.type)}`)),
        ...(searches ? costs : []).map((name) => page(`searchCustom: { terms: "1", include: ["${name}"] }`)),
        ...fieldsOf(typeAt(type, 'summary', 'metrics'))
          .filter(needsCosts)
          .map((metric) => call(connection, `summary { errorCode metrics { ${call(metric)} } }`)),
      ];
    });
    expect(attempts.length).toBeGreaterThan(20);
    for (const attempt of attempts)
      expect(`${attempt} ${JSON.stringify(await blind.send(`{ ${attempt} }`))}`).toMatch(
        /"FORBIDDEN"|cannot be searched/,
      );
  });

  it('cannot call a mutation that needs the permission', async () => {
    const guarded = mutations.filter(needsCosts);
    expect(guarded.map(({ name }) => name)).toContain('averageCostChange');
    expect(await notRefused(blind, guarded)).toEqual([]);
  });
});
