import { randomBytes } from 'node:crypto';

export const unique = (prefix: string) => `${prefix}-${randomBytes(5).toString('hex')}`;

const RESULT = `__typename ... on MutationSuccess { objects { typename id url } } ... on MutationPending { objects { typename id url } }
  ... on MutationFailure { code reason path }`;

export class Client {
  private inputTypes?: Promise<Map<string, string>>;

  constructor(
    readonly url: string,
    readonly key: string,
  ) {}

  /** The whole response, errors and all. */
  async send(query: string, variables?: object, path = '/graphql'): Promise<any> {
    const headers = { 'content-type': 'application/json', authorization: `ApiKey ${this.key}` };
    const response = await fetch(this.url + path, {
      method: 'POST',
      headers,
      body: JSON.stringify({ query, variables }),
    });
    return JSON.parse(await response.text());
  }

  async read(query: string, variables?: object, path?: string) {
    const { data, errors } = await this.send(query, variables, path);
    if (errors) throw new Error(errors[0].message);
    return data;
  }

  /** A mutation's result, whatever it is. A list of inputs goes to a bulk mutation. */
  async attempt(mutation: string, input: object, moreFields = '') {
    const type = (await (this.inputTypes ??= this.loadInputTypes())).get(mutation);
    if (!type) throw new Error(`There is no mutation ${mutation}`);
    const argument = Array.isArray(input) ? 'inputs' : 'input';
    return (
      await this.read(
        `mutation ($input: ${type}) { result: ${mutation}(${argument}: $input) { ${RESULT} ${moreFields} } }`,
        {
          input,
        },
      )
    ).result;
  }

  /** The objects of a mutation that must succeed. */
  async objects(mutation: string, input: object): Promise<{ typename: string; id: string; url: string }[]> {
    const result = await this.attempt(mutation, input);
    if (result.__typename !== 'MutationSuccess')
      throw new Error(`${mutation}: ${result.code ?? result.__typename} ${result.reason}`);
    return result.objects;
  }

  /** The URL of the main record of a mutation that must succeed. */
  async write(mutation: string, input: object) {
    return (await this.objects(mutation, input))[0]?.url as string;
  }

  async get(kind: string, reference: string, fields: string) {
    return (await this.read(`query ($id: String!) { it: ${kind}(${kind}Url: $id) { ${fields} } }`, { id: reference }))
      .it;
  }

  async list(kind: string, filters: string, fields: string): Promise<any[]> {
    const { it } = await this.read(
      `{ it: ${kind}ViewConnection(first: 1000, ${filters}) { edges { node { ${fields} } } } }`,
    );
    return it.edges.map(({ node }: any) => node);
  }

  private async loadInputTypes() {
    const type = 'kind name ofType { kind name ofType { kind name ofType { kind name } } }';
    const { __schema } = await this.read(`{ __schema { mutationType { fields { name args { type { ${type} } } } } } }`);
    const spell = (t: any): string =>
      t.ofType ? (t.kind === 'LIST' ? `[${spell(t.ofType)}]` : `${spell(t.ofType)}!`) : t.name;
    return new Map<string, string>(
      __schema.mutationType.fields.map(({ name, args }: any) => [name, args[0] && spell(args[0].type)]),
    );
  }
}

/** The instance that the tests in `test/api` share. They keep apart by using new names. */
export const api = new Client(process.env.TALLYHOUSE_TEST_URL!, process.env.TALLYHOUSE_TEST_KEY!);
