import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, save } from '@tallyhouse/documents';
import type { Context } from '@tallyhouse/graph';
import { parties } from './party.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './party.inputs';
import { edit, open } from './party.rules';

@Resolver()
export class PartyResolver {
  @Write({ about: 'Makes a customer, supplier or carrier.', input: createInput, bulk: true })
  partyCreate(input: CreateInput): Decide {
    return async (work) => save(parties, edit(open(await work.create(parties), input), input));
  }

  @Write({ about: 'Changes a party.', input: updateInput, bulk: true })
  partyUpdate(input: UpdateInput, { directory }: Context): Decide {
    const { key } = directory.parties.resolve(input.id, 'id');
    return async (work) => save(parties, edit(await work.load(parties, String(key)), input));
  }
}
