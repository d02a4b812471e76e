import { Resolver } from '@nestjs/graphql';
import { type Context, handOn } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, type Outcome, Write, save, saving } from '@tallyhouse/write-path';
import { costMethodChanges } from '../cost-method/cost-method-change.document';
import {
  type Costing,
  costingOf,
  following,
  isCostedBy,
  openWith,
  post,
} from '../cost-method/cost-method-change.rules';
import { takeCode } from '../scan-codes';
import { products } from './product.document';
import type { Product } from './product.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './product.inputs';
import { edit, open } from './product.rules';

@Resolver()
export class ProductResolver {
  @Write({ about: 'Makes a product.', input: createInput, bulk: true })
  productCreate(input: CreateInput, { caller }: Context): Decide {
    const { productId, costMethod, ...changes } = input;
    const { weightUnit, costMethod: usual } = caller.company;
    return (write) => {
      takeCode(write, productId, null, 'productId');
      const product = edited(write, open(write.createUnchecked(products, productId), weightUnit), handOn(changes));
      return save(products, openWith(product, costMethod ?? usual));
    };
  }

  @Write({ about: 'Changes a product.', input: updateInput, bulk: true })
  productUpdate(input: UpdateInput, { directory }: Context): Decide {
    const { id, costMethod, ...changes } = input;
    const { sku } = directory.products.resolve(id, 'id');
    return async (write) => {
      const before = await write.load(products, write.context.url(products.kind, sku));
      const product = edited(write, before, handOn(changes));
      const costing = costingOf(costMethod ?? before.costMethod, product.standardCost, sku);
      return isCostedBy(before, costing) ? save(products, product) : recosted(write, product, costing);
    };
  }
}

function edited(write: CurrentWrite, product: Product, changes: Omit<UpdateInput, 'id' | 'costMethod'>): Product {
  if (changes.standardCost !== undefined) write.context.requireCosts('Setting a standard cost');
  changes.barcodes?.forEach((code, i) => takeCode(write, code, product.seq, `barcodes[${i}]`));
  return edit(product, changes);
}

async function recosted(write: CurrentWrite, product: Product, costing: Costing): Promise<Outcome> {
  const action = `Changing the costing method or the standard of ${product.id}`;
  write.context.requireRole('manager', action);
  write.context.requireCosts(action);
  const base = await write.create(costMethodChanges);
  const { document, operations } = post(base, product.seq, { ...costing, note: null }, null);
  return { saves: [saving(products, following(product, costing)), saving(costMethodChanges, document)], operations };
}
