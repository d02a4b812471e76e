import { Resolver } from '@nestjs/graphql';
import { type Decide, type Outcome, type Work, Write, save } from '@tallyhouse/documents';
import type { Context } from '@tallyhouse/graph';
import { takeCode } from '../scan-codes';
import { type Product, products } from './product.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './product.inputs';
import { edit, open } from './product.rules';

@Resolver()
export class ProductResolver {
  @Write({ about: 'Makes a product.', input: createInput, bulk: true })
  productCreate(input: CreateInput, { caller }: Context): Decide {
    return (work) => {
      takeCode(work, input.productId, null, 'productId');
      return edited(work, open(work.createUnchecked(products, input.productId), caller.company.weightUnit), input);
    };
  }

  @Write({ about: 'Changes a product.', input: updateInput, bulk: true })
  productUpdate(input: UpdateInput, { directory }: Context): Decide {
    const { sku } = directory.products.resolve(input.id, 'id');
    return async (work) => edited(work, await work.load(products, work.context.url(products.kind, sku)), input);
  }
}

function edited(work: Work, product: Product, changes: Omit<UpdateInput, 'id'>): Outcome {
  if (changes.standardCost !== undefined) work.context.requireCosts('Setting a standard cost');
  changes.barcodes?.forEach((code, i) => takeCode(work, code, product.seq, `barcodes[${i}]`));
  return save(products, edit(product, changes));
}
