import { Resolver } from '@nestjs/graphql';
import { type Context, handOn } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, type Outcome, Write, save } from '@tallyhouse/write-path';
import { takeCode } from '../scan-codes';
import { products } from './product.document';
import type { Product } from './product.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './product.inputs';
import { edit, open } from './product.rules';

@Resolver()
export class ProductResolver {
  @Write({ about: 'Makes a product.', input: createInput, bulk: true })
  productCreate(input: CreateInput, { caller }: Context): Decide {
    const { productId, ...changes } = input;
    return (write) => {
      takeCode(write, productId, null, 'productId');
      return edited(
        write,
        open(write.createUnchecked(products, productId), caller.company.weightUnit),
        handOn(changes),
      );
    };
  }

  @Write({ about: 'Changes a product.', input: updateInput, bulk: true })
  productUpdate(input: UpdateInput, { directory }: Context): Decide {
    const { id, ...changes } = input;
    const { sku } = directory.products.resolve(id, 'id');
    return async (write) =>
      edited(write, await write.load(products, write.context.url(products.kind, sku)), handOn(changes));
  }
}

function edited(write: CurrentWrite, product: Product, changes: Omit<UpdateInput, 'id'>): Outcome {
  if (changes.standardCost !== undefined) write.context.requireCosts('Setting a standard cost');
  changes.barcodes?.forEach((code, i) => takeCode(write, code, product.seq, `barcodes[${i}]`));
  return save(products, edit(product, changes));
}
