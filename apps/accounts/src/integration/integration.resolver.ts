import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, save } from '@tallyhouse/documents';
import { type Context, type Infer, input } from '@tallyhouse/graph';
import { claimName } from '../claim-name';
import { integrations } from './integration.entity';

const createInput = input.mutation('IntegrationCreateInput', 'A new integration.', {
  name: input.name('What it is called. No two share a name, in any letter case.'),
});

@Resolver()
export class IntegrationResolver {
  @Write({
    about: 'Registers a downstream system, so that it can report what it has synced.',
    input: createInput,
    role: 'admin',
  })
  integrationCreate({ name }: Infer<typeof createInput>, { directory }: Context): Decide {
    return async (work) => {
      claimName(work, directory.integrations, name);
      return save(integrations, { ...(await work.create(integrations)), name });
    };
  }
}
