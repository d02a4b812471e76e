import { present } from '@tallyhouse/domain';
import { type Api, ask } from '@tallyhouse/sheets';
import type { Person, Write } from './story';

interface Result {
  __typename: string;
  reason?: string;
  objects?: { id: string }[];
}

interface Mutations {
  __schema: {
    mutationType: { fields: { name: string; args: { type: { ofType: { name: string | null } | null } }[] }[] };
  };
}

const MUTATIONS = '{ __schema { mutationType { fields { name args { type { ofType { name } } } } } } }';
const RESULT = '__typename ... on MutationSuccess { objects { id } } ... on MutationFailure { reason }';
/** Each try waits some seconds for the ledger's verdict. */
const TRIES = 6;

/** Writes through the public API, in bulk where a mutation has that form. A refusal throws. */
export async function writerOn(apis: ReadonlyMap<Person, Api>): Promise<Write> {
  const { __schema } = await ask<Mutations>(present(apis.get('admin'), "the admin's key"), MUTATIONS);
  const inputTypes = new Map(__schema.mutationType.fields.map(({ name, args }) => [name, args[0]?.type.ofType?.name]));
  let sent = 0;

  async function send(api: Api, mutation: string, type: string, argument: string, value: object): Promise<string[]> {
    const query = `mutation ($value: ${type}) { result: ${mutation}(${argument}: $value) { ${RESULT} } }`;
    for (let tries = 0; tries < TRIES; tries++) {
      const results = [(await ask<{ result: Result | Result[] }>(api, query, { value })).result].flat();
      const refused = results.find(({ reason }) => reason);
      if (refused) throw new Error(`${mutation} was refused: ${refused.reason}`);
      if (results.every(({ __typename }) => __typename === 'MutationSuccess'))
        return results.map(({ objects }) => objects?.[0]?.id ?? '');
    }
    throw new Error(`${mutation} got no answer from the ledger.`);
  }

  return async (by, mutation, ...inputs) => {
    const api = present(apis.get(by), `a key for ${by}`);
    const type = present(inputTypes.get(mutation), `the mutation ${mutation}`);
    const keyed = inputs.map((input) => ({ ...input, idempotencyKey: `demo-${++sent}` }));
    if (inputTypes.has(`${mutation}Many`)) return send(api, `${mutation}Many`, `[${type}!]!`, 'inputs', keyed);
    const ids: string[] = [];
    for (const input of keyed) ids.push(...(await send(api, mutation, `${type}!`, 'input', input)));
    return ids;
  };
}
