import { Resolver } from '@nestjs/graphql';
import { wrongStatus } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { apiKeys } from './key.document';
import { type RevokeInput, revokeInput } from './key.inputs';

@Resolver()
export class ApiKeyResolver {
  @Write({
    about: "Stops a key from working, for good. Only an admin may revoke another user's.",
    input: revokeInput,
    role: 'viewer',
  })
  apiKeyRevoke({ id, ...unread }: RevokeInput, context: Context): Decide {
    allRead(unread);
    return async (write) => {
      const key = await write.load(apiKeys, id);
      if (key.owner !== context.caller.user) context.requireRole('admin', "Revoking another user's key");
      if (key.revokedAt) throw wrongStatus(`Key ${key.id}`, 'revoked', 'revoked again');
      return save(apiKeys, { ...key, revokedAt: write.stamp.at });
    };
  }
}
