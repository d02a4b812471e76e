import { Mutation, Resolver } from '@nestjs/graphql';
import { type Args, type Context, type GraphPart, allRead, described } from '@tallyhouse/graph';
import { type Decide, Writer, save } from '@tallyhouse/write-path';
import { hashOfSecret, newSecret } from '../secret';
import { apiKeys } from './key.document';
import { KEY_PREFIX } from './key.entity';
import { type CreateInput, createInput } from './key.inputs';

function prepare({ name, user, ...unread }: CreateInput, hash: string, context: Context): Decide {
  allRead(unread);
  const owner = user ? context.directory.users.resolve(user, 'user').key : context.caller.user;
  if (owner !== context.caller.user) context.requireRole('admin', 'Making a key for another user');
  return async (write) =>
    save(apiKeys, { ...(await write.create(apiKeys)), owner, name, hash, first: false, revokedAt: null });
}

@Resolver()
export class KeyCreateResolver {
  /** The secret joins the result only after the write path, which stores results under their idempotency keys. */
  @Mutation('apiKeyCreate')
  async apiKeyCreate(_: unknown, args: Args, context: Context): Promise<object | undefined> {
    const sent = args['input'] as Record<string, unknown>;
    const secret = newSecret(KEY_PREFIX);
    const hash = hashOfSecret(secret);
    const request = {
      sent: { ...sent, caller: context.caller.user },
      prepare: () => prepare(createInput.parse(sent), hash, context),
    };
    const [result] = await context.resources.provider(Writer).write('apiKeyCreate', [request], context);
    const [isNew] = await context.database.query('SELECT id FROM api_key WHERE hash = $1', [hash]);
    return isNew && result && 'objects' in result
      ? { ...result.objects[0], __typename: 'ApiKeyCreated', secret }
      : result;
  }
}

export const keyCreatePart: GraphPart = {
  definitions: [
    ...createInput.declaration.definitions,
    described(
      'A new key. This is the only time that its secret is shown.',
      `type ApiKeyCreated {
        ${described("The key's number, which is the user name in Basic authentication.", 'id: ID!')}
        ${described('Its URL.', 'url: String!')}
        ${described('Send it as `Authorization: ApiKey SECRET`.', 'secret: String!')}
      }`,
    ),
    described(
      'A repeat with the same idempotency key gives `MutationSuccess`, because the secret is not kept.',
      'union ApiKeyCreateResult = ApiKeyCreated | MutationSuccess | MutationFailure',
    ),
  ],
  mutations: [
    described(
      'Makes a key, and shows its secret once. Needs the viewer role.',
      `apiKeyCreate(${createInput.toSdl('input')}): ApiKeyCreateResult!`,
    ),
  ],
};
