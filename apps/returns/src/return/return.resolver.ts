import { Resolver } from '@nestjs/graphql';
import {
  type Decide,
  type Outcome,
  type ReceiveInput,
  WHEN_POSTED,
  type Work,
  Write,
  receiveInput,
  resolveActiveFacility,
  resolveLines,
  save,
} from '@tallyhouse/documents';
import { filled } from '@tallyhouse/domain';
import { type Context, type StepInput, stepInput } from '@tallyhouse/graph';
import { delegating } from '../delegating';
import { requireSold } from './claim.rules';
import { receive } from './receipt.rules';
import type { Stage } from './return-line.rules';
import { resolveDetails, resolveFindings, resolveReturnLines, skusIn } from './return.changes';
import { RETURN_LINE, type Return, type ReturnLine, returns } from './return.entity';
import {
  type CreateInput,
  type FindingsInput,
  type UpdateInput,
  createInput,
  findingsInput,
  updateInput,
} from './return.inputs';
import { resolveLinks, salesOf } from './return.links';
import { cancel, complete, dispose, edit, open } from './return.rules';
import { peekReturn, rivalClaims } from './return.store';

@Resolver()
export class ReturnResolver {
  @Write({ about: 'Makes a draft customer return. It moves no stock.', input: createInput, bulk: true })
  async returnCreate(input: CreateInput, context: Context): Promise<Decide> {
    const location = resolveActiveFacility(context, input.location, 'location', 'returns');
    const { links, sales, related } = await resolveLinks(context, input);
    const changes = {
      ...resolveDetails(context, input),
      lines: resolveReturnLines(context, input.lines, location, sales),
    };
    return async (work) => {
      const document = edit(open(await work.createAs(returns, input.returnId, 'returnId'), links, location), changes);
      requireSold(document, related, await rivalClaims(work, document), skusIn(context));
      return withNewLines(work, document, []);
    };
  }

  @Write({ about: 'Changes a customer return.', input: updateInput })
  async returnUpdate(input: UpdateInput, context: Context): Promise<Decide> {
    const { fixed, load } = await peekReturn(context, input.id);
    const details = resolveDetails(context, input);
    // The notes stay open even after the sale has been canceled.
    if (input.customer === undefined && !input.lines)
      return async (work) => save(returns, edit(await load(work), details));
    const { links, sales, related } = await resolveLinks(context, {
      customer: input.customer,
      order: fixed.orderId,
      saleShipment: fixed.sale,
    });
    const lines = input.lines && resolveReturnLines(context, input.lines, fixed.location, sales);
    const changes = {
      ...details,
      ...(input.customer !== undefined && { customer: links.customer }),
      ...filled({ lines }),
    };
    return async (work) => {
      const document = edit(await load(work), changes);
      if (!lines) return save(returns, document);
      requireSold(document, related, await rivalClaims(work, document), skusIn(context));
      return withNewLines(work, document, []);
    };
  }

  @Write({ about: 'Says what becomes of returned goods that are not yet in stock.', input: findingsInput })
  returnInspect(input: FindingsInput, context: Context): Promise<Decide> {
    return applyFindings(input, context, 'inspect');
  }

  @Write({
    about: 'Sorts returned goods that are already in stock, and moves them by quick transfer.',
    input: findingsInput,
  })
  returnSort(input: FindingsInput, context: Context): Promise<Decide> {
    return applyFindings(input, context, 'sort');
  }

  @Write({
    about:
      'Receives returned goods as a SALES_RETURN shipment, at the cost of their sale. With `closeShort` it also closes the return.',
    input: receiveInput,
  })
  async returnReceive(input: ReceiveInput, context: Context): Promise<Decide> {
    const sent = input.lines ? resolveLines(context, input.lines) : null;
    const { fixed, load } = await peekReturn(context, input.id);
    const sales = await salesOf(context, fixed);
    return async (work) => {
      const at = work.effectiveAt(input.date);
      const { document, receipts } = receive(await load(work), sent, sales, skusIn(context));
      const { id: returnId, customer, orderId: order, location } = document;
      return {
        ...save(returns, input.closeShort ? complete(document, at ?? WHEN_POSTED, work.stamp) : document),
        ...delegating({ kind: 'receiveReturn', returnId, customer, order, location, at, receipts }),
      };
    };
  }

  @Write({
    about: 'Closes a customer return, whatever has been received. Its event is the basis for a credit note.',
    input: stepInput,
  })
  async returnComplete(input: StepInput, context: Context): Promise<Decide> {
    const { load } = await peekReturn(context, input.id);
    return async (work) =>
      save(returns, complete(await load(work), work.effectiveAt(input.date) ?? WHEN_POSTED, work.stamp));
  }

  @Write({ about: 'Cancels a customer return that has received nothing.', input: stepInput })
  async returnCancel(input: StepInput, context: Context): Promise<Decide> {
    const { load } = await peekReturn(context, input.id);
    return async (work) =>
      save(returns, cancel(await load(work), work.effectiveAt(input.date) ?? WHEN_POSTED, work.stamp));
  }
}

async function applyFindings(input: FindingsInput, context: Context, stage: Stage): Promise<Decide> {
  const { fixed, load } = await peekReturn(context, input.id);
  const findings = resolveFindings(context, input.lines, fixed.location);
  return async (work) => {
    const before = await load(work);
    const { document, moves } = dispose(before, findings, stage);
    const outcome = withNewLines(work, document, before.lines);
    return moves.length ? { ...outcome, ...delegating({ kind: 'sortReturn', returnId: document.id, moves }) } : outcome;
  };
}

function withNewLines(work: Work, document: Return, before: ReturnLine[]): Outcome {
  return { ...save(returns, document), objects: work.objectsOf(returns, document, RETURN_LINE, before) };
}
