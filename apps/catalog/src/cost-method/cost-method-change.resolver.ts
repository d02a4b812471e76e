import { Resolver } from '@nestjs/graphql';
import { invalid } from '@tallyhouse/domain';
import { type Context, type StepInput, allRead, stepInput } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, type Outcome, type Step, Write, saving } from '@tallyhouse/write-path';
import { products } from '../product/product.document';
import type { Product } from '../product/product.entity';
import { costMethodChanges as changes } from './cost-method-change.document';
import type { CostMethodChange } from './cost-method-change.entity';
import { type CreateInput, createInput } from './cost-method-change.inputs';
import { cancel, costingOf, following, post } from './cost-method-change.rules';
import { latestChange } from './cost-method-change.store';

@Resolver()
export class CostMethodChangeResolver {
  @Write({
    about:
      "Changes a product's costing method, or its standard, from a date on. Nothing before that date is recosted. To FIFO, what is held becomes one layer; to standard cost, it is revalued.",
    input: createInput,
    role: 'manager',
    cost: true,
    bulk: true,
    dependencies: { gives: ({ product }) => [product], needs: ({ product }) => [product] },
  })
  costMethodChange(input: CreateInput, { directory }: Context): Decide {
    const { costMethodChangeId: id, product: reference, method, standardCost, note = null, date, ...unread } = input;
    allRead(unread);
    const { key } = directory.products.resolve(reference, 'product');
    if (method !== 'STANDARD' && standardCost != null)
      throw invalid('Only the method STANDARD takes a standardCost. Leave it out.', 'standardCost');
    return async (write) => {
      const at = write.effectiveAt(date);
      const product = await productOf(write, key, 'product');
      const costing = costingOf(method, standardCost ?? product.standardCost, product.id);
      const base = await write.createAs(changes, id, 'costMethodChangeId');
      const latest = at === null ? undefined : await latestChange(write, key);
      const isOvertaken = at !== null && latest !== undefined && latest.date > at;
      return outcomeOf(post(base, key, { ...costing, note }, at), following(product, isOvertaken ? latest : costing));
    };
  }

  @Write({
    about: 'Cancels a change of costing method or standard, and recosts what followed it.',
    input: stepInput,
    role: 'manager',
    cost: true,
  })
  costMethodChangeCancel({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) => {
      const change = await write.load(changes, id);
      const step = cancel(change, write.effectiveAt(date), write.stamp);
      const product = await productOf(write, change.product, 'id');
      return outcomeOf(step, following(product, await latestChange(write, change.product, change.seq)));
    };
  }
}

function productOf(write: CurrentWrite, key: number, path: string): Promise<Product> {
  const { context } = write;
  return write.load(products, context.url(products.kind, context.directory.products.at(key).sku), path);
}

function outcomeOf({ document, operations }: Step<CostMethodChange>, product: Product): Outcome {
  return { saves: [saving(changes, document), saving(products, product)], operations };
}
