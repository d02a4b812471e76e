import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, save } from '@tallyhouse/documents';
import type { Context } from '@tallyhouse/graph';
import { claimName } from '../claim-name';
import { integrations } from './integration.entity';
import { type CreateInput, createInput } from './integration.inputs';

@Resolver()
export class IntegrationResolver {
  @Write({
    about: 'Registers a downstream system, so that it can report what it has synced.',
    input: createInput,
    role: 'admin',
  })
  integrationCreate({ name }: CreateInput, { directory }: Context): Decide {
    return async (work) => {
      claimName(work, directory.integrations, name);
      return save(integrations, { ...(await work.create(integrations)), name });
    };
  }
}
