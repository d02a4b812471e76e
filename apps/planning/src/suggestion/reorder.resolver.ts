import { Resolver } from '@nestjs/graphql';
import { type ReorderRequest, reorderRequestsTopic } from '@tallyhouse/contracts';
import { type Scaled, invalid, toScaled } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { resolveActiveFacility, resolveParty, resolveProduct } from '@tallyhouse/lines';
import { type Decide, Write } from '@tallyhouse/write-path';
import { dayNumber } from '../past/days';
import { resolveLocation } from '../rule/location';
import { type Override, draftsOf } from './drafts.rules';
import { plan } from './plan';
import { type CreateInput, createInput } from './reorder.inputs';
import { kindOf } from './suggestion';

@Resolver()
export class ReorderResolver {
  @Write({
    about:
      'Makes draft orders of what is due at a location: a purchase order for each supplier, and a transfer order for each location with stock to spare. Drafts count in the position, so run again it makes nothing. Builds are left to `buildCreate`.',
    input: createInput,
  })
  async reorderCreate(input: CreateInput, context: Context): Promise<Decide> {
    const { location: place, supplier: name, products, lines, ...unread } = input;
    allRead(unread);
    resolveLocation(context, place);
    const destination = resolveActiveFacility(context, place, 'location');
    const supplier = name ? resolveParty(context, name, 'supplier', 'SUPPLIER').key : null;
    const overrides = overridesIn(context, { products, lines });
    const { suggestions, orders } = await plan(context, products || lines ? [...overrides.keys()] : null, {
      home: destination,
    });
    const own = suggestions
      .filter(({ location }) => location === destination)
      .filter((each) => supplier === null || (kindOf(each) === 'PURCHASE' && each.source.supplier === supplier))
      .sort((a, b) => a.product.key - b.product.key);
    const drafts = draftsOf(own, overrides, dayNumber(context.calendar, new Date().toISOString())).filter(
      ({ origin }) => supplier === null || origin === null,
    );
    if (drafts.some(({ origin }) => origin === null)) resolveActiveFacility(context, place, 'location', 'receiving');
    const request: ReorderRequest = { destination, known: orders, drafts };
    const delegation = drafts.length ? { delegate: { topic: reorderRequestsTopic, request } } : {};
    return () => Promise.resolve({ saves: [], ...delegation });
  }
}

const scaled = (units: string | null | undefined): Scaled | undefined => (units == null ? undefined : toScaled(units));

function overridesIn(
  { directory }: Context,
  { products, lines }: Pick<CreateInput, 'products' | 'lines'>,
): Map<number, Override> {
  const overrides = new Map<number, Override>();
  for (const [i, { product: reference, quantity, transferQuantity, ...unread }] of (lines ?? []).entries()) {
    allRead(unread);
    const path = `lines[${i}].product`;
    const { key, sku } = resolveProduct(directory, reference, path).product;
    if (overrides.has(key)) throw invalid(`${sku} is on two lines. Put its quantities on one.`, path);
    overrides.set(key, { order: scaled(quantity), moved: scaled(transferQuantity) });
  }
  for (const [i, reference] of (products ?? []).entries()) {
    const { key } = resolveProduct(directory, reference, `products[${i}]`).product;
    if (!overrides.has(key)) overrides.set(key, {});
  }
  return overrides;
}
