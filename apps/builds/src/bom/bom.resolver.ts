import { Resolver } from '@nestjs/graphql';
import { invalid } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { productsOf, resolveProduct } from '@tallyhouse/lines';
import { type CurrentWrite, type Decide, Write, save } from '@tallyhouse/write-path';
import { resolveBill } from './bom.changes';
import { boms } from './bom.document';
import type { Component } from './bom.entity';
import { type SetInput, setInput } from './bom.inputs';
import { findCycle } from './bom.rules';
import { structureBelow } from './bom.store';

const MAX_SKUS_SHOWN = 20;

@Resolver()
export class BomResolver {
  @Write({
    about: "Sets a product's bill of materials. Builds that exist keep their components.",
    input: setInput,
    role: 'manager',
    bulk: true,
  })
  bomSet(input: SetInput, context: Context): Decide {
    const { product: reference, lines: sent, ...unread } = input;
    allRead(unread);
    const { key: product, sku } = resolveProduct(context.directory, reference, 'product').product;
    const lines = resolveBill(context, sent);
    return async (write) => {
      await refuseCycle(write, product, lines);
      const [known] = await write.query<{ id: string }>('SELECT id FROM bom WHERE product = $1', [product]);
      const base = known ? await write.load(boms, context.url(boms.kind, known.id)) : write.createUnchecked(boms, sku);
      return save(boms, { ...base, product, lines, consumes: productsOf(lines) });
    };
  }
}

/** The write path has one writer, so two bills cannot close a cycle between them. */
async function refuseCycle(write: CurrentWrite, product: number, lines: Component[]): Promise<void> {
  const components = productsOf(lines);
  const cycle = findCycle(product, components, await structureBelow(write, product, components));
  if (!cycle) return;
  const skus = cycle.slice(0, MAX_SKUS_SHOWN).map((key) => write.context.directory.products.get(key)?.sku);
  throw invalid(
    `${skus[0]} would be made of itself, in the cycle ${skus.join(' > ')}${cycle.length > skus.length ? ' > …' : ''}. Remove one of these links.`,
    `lines[${lines.findIndex((line) => line.product === cycle[1])}].product`,
  );
}
