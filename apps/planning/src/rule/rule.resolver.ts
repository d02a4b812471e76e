import { Resolver } from '@nestjs/graphql';
import { Refusal } from '@tallyhouse/domain';
import { type Context, allRead, handOn } from '@tallyhouse/graph';
import { resolveProduct } from '@tallyhouse/lines';
import { type CurrentWrite, type Decide, Write, save } from '@tallyhouse/write-path';
import { resolveLocation } from './location';
import { reorderRules } from './rule.document';
import { NO_SETTINGS, type ReorderRule } from './rule.entity';
import { type RemoveInput, type SetInput, removeInput, setInput } from './rule.inputs';
import { edit } from './rule.rules';

type Subject = Pick<ReorderRule, 'product' | 'location'>;

@Resolver()
export class RuleResolver {
  @Write({ about: "Sets a product's reorder rule, for one location or for the company.", input: setInput, bulk: true })
  reorderRuleSet(input: SetInput, context: Context): Decide {
    const { product, location, ...changes } = input;
    const subject = subjectOf(context, { product, location });
    return async (write) => {
      const stored = await storedFor(write, subject);
      const before =
        stored && !stored.removed
          ? stored
          : { ...(stored ?? (await write.create(reorderRules))), ...subject, ...NO_SETTINGS, removed: false };
      return save(reorderRules, edit(before, handOn(changes)));
    };
  }

  @Write({ about: 'Removes a reorder rule, so that the default applies again.', input: removeInput, bulk: true })
  reorderRuleRemove(input: RemoveInput, context: Context): Decide {
    const subject = subjectOf(context, input);
    return async (write) => {
      const stored = await storedFor(write, subject);
      if (stored && !stored.removed) return save(reorderRules, { ...stored, removed: true });
      const { products, facilities } = context.directory;
      const place = facilities.get(subject.location)?.name ?? 'the company as a whole';
      throw new Refusal(
        'NOT_FOUND',
        `${products.at(subject.product).sku} has no reorder rule for ${place}.`,
        'product',
      );
    };
  }
}

function subjectOf(context: Context, { product, location, ...unread }: RemoveInput): Subject {
  allRead(unread);
  return {
    product: resolveProduct(context.directory, product, 'product').product.key,
    location: location ? resolveLocation(context, location) : null,
  };
}

async function storedFor(write: CurrentWrite, { product, location }: Subject): Promise<ReorderRule | undefined> {
  const [known] = await write.query<{ id: string }>(
    'SELECT id FROM reorder_rule WHERE product = $1 AND coalesce(location, 0) = $2',
    [product, location ?? 0],
  );
  return known && write.load(reorderRules, known.id);
}
