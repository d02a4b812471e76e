import { Resolver } from '@nestjs/graphql';
import { Refusal } from '@tallyhouse/domain';
import { type Context, allRead, handOn } from '@tallyhouse/graph';
import { resolveParty, resolveProduct } from '@tallyhouse/lines';
import { type CurrentWrite, type Decide, Write, save, saving } from '@tallyhouse/write-path';
import { supplierPrices } from './supplier-price.document';
import type { SupplierPrice } from './supplier-price.entity';
import { type RemoveInput, type SetInput, removeInput, setInput } from './supplier-price.inputs';
import { displacedBy, edit, open } from './supplier-price.rules';

type Listed = Pick<SupplierPrice, 'id' | 'supplier' | 'rank' | 'removed'>;

@Resolver()
export class SupplierPriceResolver {
  @Write({ about: 'Adds a supplier to a product, or changes its terms.', input: setInput, bulk: true })
  supplierPriceSet(input: SetInput, context: Context): Decide {
    const { product: sku, supplier: name, ...changes } = input;
    if (changes.unitPrice !== undefined || changes.priceBreaks !== undefined)
      context.requireCosts("Setting a supplier's price");
    const product = resolveProduct(context.directory, sku, 'product').product.key;
    const supplier = context.directory.parties.resolve(name, 'supplier').key;
    return async (write) => {
      const all = await listedFor(write, product);
      const known = all.find((each) => each.supplier === supplier);
      const others = all.filter((each) => each !== known && !each.removed);
      const stored = known && (await write.load(supplierPrices, known.id));
      // One that has since become inactive can still be corrected.
      if (!stored || stored.removed) resolveParty(context, name, 'supplier', 'SUPPLIER');
      const before =
        stored && !stored.removed
          ? stored
          : open(stored ?? (await write.create(supplierPrices)), { product, supplier }, others);
      const price = edit(before, handOn(changes));
      const ids = displacedBy(price.rank, others).map(({ id }) => id);
      const displaced = ids.length ? await write.loadAll(supplierPrices, ids, () => 'rank') : [];
      return {
        saves: [price, ...displaced.map((other) => ({ ...other, rank: other.rank + 1 }))].map((each) =>
          saving(supplierPrices, each),
        ),
        objects: [write.object(supplierPrices, price.id)],
      };
    };
  }

  @Write({ about: 'Takes a supplier off a product. Orders keep their prices.', input: removeInput, bulk: true })
  supplierPriceRemove(input: RemoveInput, { directory }: Context): Decide {
    const { product: sku, supplier: name, ...unread } = input;
    allRead(unread);
    const { product } = resolveProduct(directory, sku, 'product');
    const supplier = directory.parties.resolve(name, 'supplier');
    return async (write) => {
      const all = await listedFor(write, product.key);
      const known = all.find((each) => each.supplier === supplier.key && !each.removed);
      if (!known) throw new Refusal('NOT_FOUND', `${supplier.name} is not a supplier of ${product.sku}.`, 'supplier');
      return save(supplierPrices, { ...(await write.load(supplierPrices, known.id)), removed: true });
    };
  }
}

const listedFor = (write: CurrentWrite, product: number): Promise<Listed[]> =>
  write.query('SELECT id, supplier, rank, removed FROM supplier_price WHERE product = $1', [product]);
