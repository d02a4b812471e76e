// What supergraph.ts relies on that Apollo does not promise. When an upgrade fails this, read its executor again.
import { composeServices } from '@apollo/composition';
import { ApolloGateway } from '@apollo/gateway';
import { parse } from 'graphql';

process.env['APOLLO_TELEMETRY_DISABLED'] = 'true';
const query = 'query ($n: Int) { echo(n: $n) }';

async function execute(n: unknown, overrides = {}) {
  const typeDefs = parse('type Query { echo(n: Int): String }');
  const gateway = new ApolloGateway({
    supergraphSdl: composeServices([{ name: 'echo', url: 'unused', typeDefs }]).supergraphSdl!,
    buildService: () => ({
      process: async ({ request, context }: any) => ({ data: { echo: `${context.caller} ${request.variables.n}` } }),
    }),
  });
  const { schema, executor } = await Object.assign(gateway, overrides).load();
  const given = {
    document: parse(query),
    queryHash: 'hash',
    schema,
    request: { query, variables: { n } },
    context: { caller: 'admin' },
    logger: console,
    metrics: {},
  };
  const missed = new Set<string | symbol>();
  const watched = new Proxy(given, {
    get: (target, name) => (name in target ? Reflect.get(target, name) : void missed.add(name)),
  });
  const result = await executor(watched as any);
  await gateway.stop();
  return { ...result, missed: [...missed].sort() };
}

describe("Apollo Gateway's executor", () => {
  it('runs without Apollo Server, and looks for nothing more in its request than it is known to do without', async () => {
    expect(await execute(1)).toEqual({ data: { echo: 'admin 1' }, missed: ['operationName'] });
  });

  it('checks variables in validateIncomingRequest, and nowhere else', async () => {
    expect(await execute('one')).toMatchObject({ errors: [{ message: expect.stringContaining('$n') }] });
    expect(await execute('one', { validateIncomingRequest: () => [] })).toMatchObject({ data: { echo: 'admin one' } });
  });
});
