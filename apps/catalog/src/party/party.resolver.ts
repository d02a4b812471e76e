import { Resolver } from '@nestjs/graphql';
import { type Context, handOn } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { parties } from './party.document';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './party.inputs';
import { edit, open } from './party.rules';

@Resolver()
export class PartyResolver {
  @Write({ about: 'Makes a customer, supplier or carrier.', input: createInput, bulk: true })
  partyCreate(input: CreateInput): Decide {
    return async (write) => save(parties, edit(open(await write.create(parties), input), handOn(input)));
  }

  @Write({ about: 'Changes a party.', input: updateInput, bulk: true })
  partyUpdate(input: UpdateInput, { directory }: Context): Decide {
    const { id, ...changes } = input;
    const { key } = directory.parties.resolve(id, 'id');
    return async (write) => save(parties, edit(await write.load(parties, String(key)), handOn(changes)));
  }
}
