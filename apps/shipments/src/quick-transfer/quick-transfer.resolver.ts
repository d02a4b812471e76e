import { Resolver } from '@nestjs/graphql';
import { type Context, type StepInput, allRead, stepInput } from '@tallyhouse/graph';
import { resolveFacility, resolveLines } from '@tallyhouse/lines';
import { type Decide, Write, take } from '@tallyhouse/write-path';
import { stepContextOf } from '../goods/step-context';
import { quickTransfers } from './quick-transfer.document';
import { type CreateInput, createInput } from './quick-transfer.inputs';
import { cancel, move } from './quick-transfer.rules';

@Resolver()
export class QuickTransferResolver {
  @Write({ about: 'Moves stock between facilities in one step.', input: createInput, bulk: true })
  quickTransferCreate(input: CreateInput, context: Context): Decide {
    const { quickTransferId, origin, destination, lines, note, date, ...unread } = input;
    allRead(unread);
    const sent = {
      origin: resolveFacility(context, origin, 'origin').key,
      destination: resolveFacility(context, destination, 'destination').key,
      lines: resolveLines(context, lines),
      note: note ?? null,
    };
    return async (write) => {
      const base = await write.createAs(quickTransfers, quickTransferId, 'quickTransferId');
      return take(quickTransfers, move(base, sent, stepContextOf(write, date)));
    };
  }

  @Write({ about: 'Cancels a quick transfer, if its stock is still at the destination.', input: stepInput })
  quickTransferCancel({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) =>
      take(quickTransfers, cancel(await write.load(quickTransfers, id), stepContextOf(write, date)));
  }
}
