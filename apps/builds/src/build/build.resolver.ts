import { Resolver } from '@nestjs/graphql';
import { invalid, present } from '@tallyhouse/domain';
import { type Context, type StepInput, handOn, stepInput } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, Write, take } from '@tallyhouse/write-path';
import { presentBom } from '../bom/bom.store';
import { checkOutputBin, resolveChanges } from './build.changes';
import { builds } from './build.document';
import type { Build } from './build.entity';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './build.inputs';
import { type StepContext, cancel, complete, draft, edit, open, start } from './build.rules';

const STEPS = { PRUN_STARTED: start, PRUN_COMPLETED: complete };

@Resolver()
export class BuildResolver {
  @Write({
    about: 'Makes a build, from the bill of materials or from one-off components.',
    input: createInput,
    bulk: true,
  })
  buildCreate(input: CreateInput, context: Context): Decide {
    const { buildId, advanceTo, date, ...sent } = input;
    if (date && !advanceTo) throw invalid('A draft has no date. Use startDateEstimated, or advanceTo.', 'date');
    const changes = resolveChanges(context, handOn(sent));
    const plan = { product: present(changes.product, 'a product'), facility: present(changes.facility, 'a location') };
    return async (write) => {
      const base = await write.createAs(builds, buildId, 'buildId');
      const bom = await presentBom(write, plan.product);
      const build = edit(open(base, { ...plan, quantity: sent.quantity }), changes, bom);
      checkOutputBin(context, build);
      const now = stepContext(write, build, date);
      return take(builds, advanceTo ? STEPS[advanceTo](build, bom, now) : draft(build, now.sku));
    };
  }

  @Write({
    about:
      'Changes a build. What it consumes is fixed once it starts, and its output and costs once it is complete; its description and estimates stay open.',
    input: updateInput,
    bulk: true,
  })
  buildUpdate(input: UpdateInput, context: Context): Decide {
    const { id, ...sent } = input;
    const changes = resolveChanges(context, handOn(sent));
    return async (write) => {
      const stored = await write.load(builds, id);
      const build = edit(stored, changes, await presentBom(write, changes.product ?? stored.product));
      if (!build.completed) checkOutputBin(context, build);
      return take(builds, draft(build, skuOf(write, build)));
    };
  }

  @Write({ about: "Moves a draft's components from stock into work in progress.", input: stepInput, bulk: true })
  buildStart(input: StepInput): Decide {
    return advance(start, input);
  }

  @Write({ about: "Puts a build's output into stock. A draft is started first.", input: stepInput, bulk: true })
  buildComplete(input: StepInput): Decide {
    return advance(complete, input);
  }

  @Write({ about: 'Cancels a build: its components come back, and its output goes.', input: stepInput, bulk: true })
  buildCancel({ id, date }: StepInput): Decide {
    return async (write) => take(builds, cancel(await write.load(builds, id), write.effectiveAt(date), write.stamp));
  }
}

function advance(step: typeof start, { id, date }: StepInput): Decide {
  return async (write) => {
    const build = await write.load(builds, id);
    return take(builds, step(build, await presentBom(write, build.product), stepContext(write, build, date)));
  };
}

const skuOf = ({ context }: CurrentWrite, { product }: Build): string => context.directory.products.at(product).sku;

function stepContext(write: CurrentWrite, build: Build, date: string | null | undefined): StepContext {
  return { at: write.effectiveAt(date), stamp: write.stamp, sku: skuOf(write, build) };
}
