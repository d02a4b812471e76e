import { Resolver } from '@nestjs/graphql';
import { Refusal, fold } from '@tallyhouse/domain';
import { type Context, handOn } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, type Outcome, Write, saving } from '@tallyhouse/write-path';
import { facilities } from './facility.document';
import type { Facility } from './facility.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './facility.inputs';
import { edit, open, tellLedger, transitName, transitOf } from './facility.rules';

@Resolver()
export class FacilityResolver {
  @Write({
    about: 'Makes a location, with its transit sublocation, or a sublocation.',
    input: createInput,
    role: 'manager',
    bulk: true,
    dependencies: { gives: ({ name }) => [name], needs: ({ parent }) => [parent] },
  })
  facilityCreate(input: CreateInput, { directory }: Context): Decide {
    const { parent: parentName, ...changes } = input;
    const parentKey = parentName ? directory.facilities.resolve(parentName, 'parent').key : null;
    return async (write) => {
      const parent = parentKey === null ? undefined : await write.find(facilities, String(parentKey));
      const facility = edit(open(await write.create(facilities), changes.name, parent ?? null), handOn(changes));
      return outcome(write, facility, parent ? [] : [transitOf(await write.create(facilities), facility)]);
    };
  }

  @Write({ about: 'Changes, deactivates or reactivates a facility.', input: updateInput, role: 'manager', bulk: true })
  facilityUpdate(input: UpdateInput, { directory }: Context): Decide {
    const { id, ...changes } = input;
    const { key } = directory.facilities.resolve(id, 'id');
    return async (write) => {
      const facility = edit(await write.load(facilities, String(key)), handOn(changes));
      const transit = directory.facilities.all().find(({ parent, system }) => system && parent === key);
      if (!transit) return outcome(write, facility, []);
      const stored = await write.load(facilities, String(transit.key));
      return outcome(write, facility, [
        { ...stored, name: transitName(facility.name, stored.id), status: facility.status },
      ]);
    };
  }
}

async function outcome(write: CurrentWrite, facility: Facility, transit: Facility[]): Promise<Outcome> {
  const all = [facility, ...transit];
  for (const { name, seq } of all) {
    const namesakes = write.context.directory.facilities.named(name).filter((other) => fold(other.name) === fold(name));
    if (namesakes.some(({ key }) => key === seq)) continue;
    if (namesakes.length || !(await write.hold(`name:${fold(name)}`))) {
      throw new Refusal('DUPLICATE', `There already is a facility named "${name}".`, 'name');
    }
  }
  return {
    saves: all.map((each) => saving(facilities, each)),
    operations: all.map(tellLedger),
    objects: [write.object(facilities, facility.id)],
  };
}
