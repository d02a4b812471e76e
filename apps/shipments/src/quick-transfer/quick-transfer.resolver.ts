import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, resolveFacility, resolveLines, take } from '@tallyhouse/documents';
import { type Context, type StepInput, stepInput } from '@tallyhouse/graph';
import { occasionOf } from '../goods/occasion';
import { quickTransfers } from './quick-transfer.entity';
import { type CreateInput, createInput } from './quick-transfer.inputs';
import { cancel, move } from './quick-transfer.rules';

@Resolver()
export class QuickTransferResolver {
  @Write({ about: 'Moves stock between facilities in one step.', input: createInput, bulk: true })
  quickTransferCreate(input: CreateInput, context: Context): Decide {
    const sent = {
      origin: resolveFacility(context, input.origin, 'origin').key,
      destination: resolveFacility(context, input.destination, 'destination').key,
      lines: resolveLines(context, input.lines),
      note: input.note ?? null,
    };
    return async (work) => {
      const base = await work.createAs(quickTransfers, input.quickTransferId, 'quickTransferId');
      return take(quickTransfers, move(base, sent, occasionOf(work, input.date)));
    };
  }

  @Write({ about: 'Cancels a quick transfer, if its stock is still at the destination.', input: stepInput })
  quickTransferCancel(input: StepInput): Decide {
    return async (work) =>
      take(quickTransfers, cancel(await work.load(quickTransfers, input.id), occasionOf(work, input.date)));
  }
}
