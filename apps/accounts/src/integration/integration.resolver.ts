import { Resolver } from '@nestjs/graphql';
import { type Context, allRead } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { claimName } from '../claim-name';
import { integrations } from './integration.document';
import { type CreateInput, createInput } from './integration.inputs';

@Resolver()
export class IntegrationResolver {
  @Write({
    about: 'Registers a downstream system, so that it can report what it has synced.',
    input: createInput,
    role: 'admin',
  })
  integrationCreate({ name, ...unread }: CreateInput, { directory }: Context): Decide {
    allRead(unread);
    return async (write) => {
      claimName(write, directory.integrations, name);
      return save(integrations, { ...(await write.create(integrations)), name });
    };
  }
}
