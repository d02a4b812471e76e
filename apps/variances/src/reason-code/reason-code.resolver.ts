import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, save } from '@tallyhouse/documents';
import { Refusal, codesOf, fold } from '@tallyhouse/domain';
import { type Context, type Infer, input } from '@tallyhouse/graph';
import { TYPES } from '../variance/variance.entity';
import { typeInput } from '../variance/variance.inputs';
import { reasonCodes } from './reason-code.entity';

/** Every variance write reads them all. */
const MAX_CODES = 500;

const setInput = input.mutation('ReasonCodeInput', 'A reason code, and where it may be used.', {
  name: input.name('Matches in any letter case, and keeps the spelling first given.'),
  types: typeInput
    .list('The types that it is active for; by default all. With none it is retired.', { max: 3 })
    .optional(),
});

@Resolver()
export class ReasonCodeResolver {
  @Write({
    about: 'Adds a reason code, or changes where it is active. Lines that have it keep it.',
    input: setInput,
    role: 'manager',
    bulk: true,
  })
  reasonCodeSet({ name, types: chosen }: Infer<typeof setInput>, context: Context): Decide {
    const types = codesOf(TYPES).filter((type) => chosen?.includes(type) ?? true);
    return async (work) => {
      const all = await work.query<{ id: string }>('SELECT id FROM reason_code');
      const known = all.find(({ id }) => fold(id) === fold(name));
      if (!known && all.length >= MAX_CODES)
        throw new Refusal('LIMIT_EXCEEDED', `There is a limit of ${MAX_CODES} reason codes.`, 'name');
      const base = known
        ? await work.load(reasonCodes, context.url(reasonCodes.kind, known.id))
        : work.createUnchecked(reasonCodes, name);
      return save(reasonCodes, { ...base, types });
    };
  }
}
