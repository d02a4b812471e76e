import { Resolver } from '@nestjs/graphql';
import { given } from '@tallyhouse/domain';
import { type Context, type StepInput, allRead, stepInput } from '@tallyhouse/graph';
import { resolveFacility, resolveOrder } from '@tallyhouse/lines';
import { type Decide, Write, peek, save, take } from '@tallyhouse/write-path';
import { loadReasonCodes } from '../reason-code/reason-code.store';
import { refuseScope, resolveVarianceLines } from './variance.changes';
import { variances } from './variance.document';
import { type CreateInput, type UpdateInput, createInput, updateInput } from './variance.inputs';
import { approve, cancel, commit, draft, edit, keepCosts, open } from './variance.rules';

@Resolver()
export class VarianceResolver {
  @Write({ about: 'Makes a stock change or stock take, as a draft or committed.', input: createInput, bulk: true })
  async varianceCreate(input: CreateInput, context: Context): Promise<Decide> {
    const {
      type,
      varianceId,
      facility: place,
      lines: sentLines,
      order,
      note = null,
      scope = null,
      date,
      commit: commitNow,
      ...unread
    } = input;
    allRead(unread);
    const facility = resolveFacility(context, place, 'facility').key;
    refuseScope(type, scope, 'scope');
    const lines = await resolveVarianceLines(context, type, sentLines);
    const orderId = order ? (await resolveOrder(context, order)).id : null;
    const codes = await loadReasonCodes(context);
    return async (write) => {
      const chosenDate = write.effectiveAt(date);
      const base = await write.createAs(variances, varianceId, 'varianceId');
      const variance = open(base, type, { facility, orderId, note, scope, lines, chosenDate });
      const threshold = context.caller.company.approvalThreshold;
      return take(
        variances,
        commitNow ? commit(variance, chosenDate, threshold, write.stamp, codes) : draft(variance, write.stamp),
      );
    };
  }

  @Write({ about: 'Changes a draft variance, which voids its approval.', input: updateInput, bulk: true })
  async varianceUpdate(input: UpdateInput, context: Context): Promise<Decide> {
    const { id, facility: place, lines: sentLines, order, note, scope, date, ...unread } = input;
    allRead(unread);
    const facility = place ? resolveFacility(context, place, 'facility').key : undefined;
    const { type } = await peek(context, variances, id, 'type');
    refuseScope(type, scope, 'scope');
    const sent = sentLines ? await resolveVarianceLines(context, type, sentLines) : undefined;
    const orderId = order && (await resolveOrder(context, order)).id;
    return async (write) => {
      const variance = await write.load(variances, id);
      const chosenDate = date === undefined ? undefined : write.effectiveAt(date);
      const lines = sent && !context.caller.seesCosts ? keepCosts(variance, sent) : sent;
      const changes = given({ facility, orderId, note, scope, lines, chosenDate });
      return take(variances, draft(edit(variance, changes, write.stamp), write.stamp));
    };
  }

  @Write({
    about: "Lets a draft be committed above the company's threshold. Not for whoever made or last edited it.",
    input: stepInput,
    role: 'manager',
    bulk: true,
  })
  varianceApprove({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) =>
      save(variances, approve(await write.load(variances, id), write.effectiveAt(date), write.stamp));
  }

  @Write({
    about: "Posts a draft variance. A date other than the draft's own voids its approval.",
    input: stepInput,
    bulk: true,
  })
  async varianceCommit({ id, date, ...unread }: StepInput, context: Context): Promise<Decide> {
    allRead(unread);
    const codes = await loadReasonCodes(context);
    return async (write) => {
      const variance = await write.load(variances, id);
      const at = date ? write.effectiveAt(date) : variance.chosenDate;
      return take(variances, commit(variance, at, context.caller.company.approvalThreshold, write.stamp, codes));
    };
  }

  @Write({ about: 'Cancels a variance, as if it had never been posted.', input: stepInput, bulk: true })
  varianceCancel({ id, date, ...unread }: StepInput): Decide {
    allRead(unread);
    return async (write) =>
      take(variances, cancel(await write.load(variances, id), write.effectiveAt(date), write.stamp));
  }
}
