import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, save } from '@tallyhouse/documents';
import { wrongStatus } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { apiKeys } from './key.entity';
import { type RevokeInput, revokeInput } from './key.inputs';

@Resolver()
export class ApiKeyResolver {
  @Write({
    about: "Stops a key from working, for good. Only an admin may revoke another user's.",
    input: revokeInput,
    role: 'viewer',
  })
  apiKeyRevoke({ id }: RevokeInput, context: Context): Decide {
    return async (work) => {
      const key = await work.load(apiKeys, id);
      if (key.owner !== context.caller.user) context.requireRole('admin', "Revoking another user's key");
      if (key.revokedAt) throw wrongStatus(`Key ${key.id}`, 'revoked', 'revoked again');
      return save(apiKeys, { ...key, revokedAt: work.stamp.at });
    };
  }
}
