import { Resolver } from '@nestjs/graphql';
import { invalid, present } from '@tallyhouse/domain';
import { type Context, type StepInput, allRead, handOn, stepInput } from '@tallyhouse/graph';
import { type CurrentWrite, type Decide, Write, take } from '@tallyhouse/write-path';
import { presentBom } from '../bom/bom.store';
import { checkOutputBins, resolveChanges, resolvePart } from './build.changes';
import { builds } from './build.document';
import type { Build } from './build.entity';
import {
  type CreateInput,
  type ProduceInput,
  type UpdateInput,
  createInput,
  produceInput,
  updateInput,
} from './build.inputs';
import { type StepContext, cancel, draft, revise, start } from './build.rules';
import { complete, produce } from './finish.rules';
import { edit, open } from './plan.rules';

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
      checkOutputBins(context, build);
      const now = stepContext(write, build, date);
      return take(builds, advanceTo ? STEPS[advanceTo](build, bom, now) : draft(build, now.sku));
    };
  }

  @Write({
    about:
      'Changes a build. New `components` for a started build issue the extra, and give back the unused at what they cost. Once it is complete, only its description and estimates can change.',
    input: updateInput,
    bulk: true,
  })
  buildUpdate(input: UpdateInput, context: Context): Decide {
    const { id, date, ...sent } = input;
    const changes = resolveChanges(context, handOn(sent));
    return async (write) => {
      const stored = await write.load(builds, id);
      // The refusal of too low a cost would tell what the parts have taken.
      if (stored.parts.length && (changes.laborCost ?? changes.overheadCost))
        context.requireCosts('Changing the labour or overhead of a build with finished parts');
      const build = edit(stored, changes, await presentBom(write, changes.product ?? stored.product));
      if (!build.completed) checkOutputBins(context, build);
      const now = stepContext(write, build, date);
      const isRevised = build.status === 'PRUN_STARTED' && 'components' in changes;
      if (date && !isRevised) throw invalid('Only new components for a started build take a date.', 'date');
      return take(builds, isRevised ? revise(build, now) : draft(build, now.sku));
    };
  }

  @Write({ about: "Moves a draft's components from stock into work in progress.", input: stepInput, bulk: true })
  buildStart(input: StepInput): Decide {
    return advance(start, input);
  }

  @Write({
    about:
      "Puts some of a build's units into stock, with that share of its components, labour and overhead. A draft is started first, and the last units complete it.",
    input: produceInput,
    bulk: true,
  })
  buildProduce(input: ProduceInput, context: Context): Decide {
    const { id, date, ...sent } = input;
    const part = resolvePart(context, handOn(sent));
    return advance((build, bom, now) => produce(build, bom, now, part), { id, date });
  }

  @Write({
    about: "Puts the rest of a build's output into stock. A draft is started first.",
    input: stepInput,
    bulk: true,
  })
  buildComplete(input: StepInput): Decide {
    return advance(complete, input);
  }

  @Write({ about: 'Cancels a build: its components come back, and its output goes.', input: stepInput, bulk: true })
  buildCancel({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) => take(builds, cancel(await write.load(builds, id), write.effectiveAt(date), write.stamp));
  }
}

function advance(step: typeof start, { id, date, ...unread }: StepInput): Decide {
  allRead(unread);
  return async (write) => {
    const build = await write.load(builds, id);
    return take(builds, step(build, await presentBom(write, build.product), stepContext(write, build, date)));
  };
}

function stepContext(write: CurrentWrite, build: Build, date: string | null | undefined): StepContext {
  const { sku, tracking } = write.context.directory.products.at(build.product);
  return { at: write.effectiveAt(date), stamp: write.stamp, sku, isSerial: tracking === 'SERIAL' };
}
