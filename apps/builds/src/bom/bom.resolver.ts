import { Resolver } from '@nestjs/graphql';
import {
  type Decide,
  type Work,
  Write,
  lineInput,
  lineItemFields,
  productsOf,
  resolveProduct,
  save,
} from '@tallyhouse/documents';
import { invalid } from '@tallyhouse/domain';
import { type Context, type Infer, LIMITS, input } from '@tallyhouse/graph';
import { type Component, boms } from './bom.entity';
import { findCycle } from './bom.rules';
import { resolveComponents } from './components';

const MAX_SKUS_SHOWN = 20;

const bomInput = input.mutation('BomInput', 'What a product is made of.', {
  product: lineItemFields.product,
  lines: lineInput.list('The components of one unit. An empty list removes the bill.', { max: LIMITS.documentLines }),
});

@Resolver()
export class BomResolver {
  @Write({
    about: "Sets a product's bill of materials. Builds that exist keep their components.",
    input: bomInput,
    role: 'manager',
    bulk: true,
  })
  bomSet(sent: Infer<typeof bomInput>, context: Context): Decide {
    const { key: product, sku } = resolveProduct(context.directory, sent.product, 'product').product;
    const lines = resolveComponents(context, sent.lines, 'lines');
    const binned = lines.findIndex(({ sublocation }) => sublocation !== null);
    if (binned >= 0)
      throw invalid(
        "A bill holds at every location. Name bins in a build's components.",
        `lines[${binned}].sublocation`,
      );
    return async (work) => {
      await refuseCycle(work, product, lines);
      const [known] = await work.query<{ id: string }>('SELECT id FROM bom WHERE product = $1', [product]);
      const base = known ? await work.load(boms, context.url(boms.kind, known.id)) : work.createUnchecked(boms, sku);
      return save(boms, { ...base, product, lines, consumes: productsOf(lines) });
    };
  }
}

/** The write path has one writer, so two bills cannot close a cycle between them. */
async function refuseCycle(work: Work, product: number, lines: Component[]): Promise<void> {
  const components = productsOf(lines);
  // A product that no bill uses cannot be reached again, so the search is skipped.
  const below = await work.query<{ product: number; consumes: number[] }>(
    `WITH RECURSIVE reached AS (
       SELECT product, consumes FROM bom
       WHERE product = ANY($1) AND EXISTS (SELECT FROM bom WHERE consumes @> ARRAY[$2::integer])
       UNION SELECT bom.product, bom.consumes FROM reached JOIN bom ON bom.product = ANY(reached.consumes)
     ) SELECT * FROM reached`,
    [components, product],
  );
  const cycle = findCycle(product, components, new Map(below.map((bom) => [bom.product, bom.consumes])));
  if (!cycle) return;
  const skus = cycle.slice(0, MAX_SKUS_SHOWN).map((key) => work.context.directory.products.get(key)?.sku);
  throw invalid(
    `${skus[0]} would be made of itself, in the cycle ${skus.join(' > ')}${cycle.length > skus.length ? ' > …' : ''}. Remove one of these links.`,
    `lines[${lines.findIndex((line) => line.product === cycle[1])}].product`,
  );
}
