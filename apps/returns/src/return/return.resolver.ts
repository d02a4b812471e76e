import { Resolver } from '@nestjs/graphql';
import {
  type Decide,
  type Outcome,
  type ReceiveInput,
  WHEN_POSTED,
  type Work,
  Write,
  receiveInput,
  resolveFacility,
  resolveLines,
  save,
} from '@tallyhouse/documents';
import { Refusal, filled, given, idOf } from '@tallyhouse/domain';
import { type Context, type StepInput, stepInput } from '@tallyhouse/graph';
import { delegating } from '../delegating';
import { receive } from './receipt.rules';
import type { Stage } from './return-line.rules';
import { type Return, returns } from './return.entity';
import {
  type CreateInput,
  type FindingsInput,
  type UpdateInput,
  createInput,
  findingsInput,
  updateInput,
} from './return.inputs';
import { resolveFindings, resolveReturnLines, skusIn } from './return.lines';
import { canceledReceipts, resolveLinks, salesOf } from './return.links';
import { type Changes, cancel, complete, dispose, draft, edit, withoutReceipts } from './return.rules';

@Resolver()
export class ReturnResolver {
  @Write({ about: 'Makes a draft customer return. It moves no stock.', input: createInput, bulk: true })
  async returnCreate(input: CreateInput, context: Context): Promise<Decide> {
    const location = resolveFacility(context, input.location, 'location', 'returns');
    if (!location.active)
      throw new Refusal('FACILITY_INACTIVE', `${location.name} is inactive. Reactivate it first.`, 'location');
    const { links, sales } = await resolveLinks(context, input);
    const lines = resolveReturnLines(context, input.lines, location.key, (links.sale ?? links.orderId) ? sales : null);
    return async (work) => {
      const base = await (input.returnId ? work.createAs(returns, input.returnId, 'returnId') : work.create(returns));
      const changes = { ...detailsOf(context, input), lines };
      return withNewLines(work, edit(draft(base, links, location.key), changes), null);
    };
  }

  @Write({ about: 'Changes a customer return.', input: updateInput })
  async returnUpdate(input: UpdateInput, context: Context): Promise<Decide> {
    const { fixed, load } = await open(context, input.id);
    const { links, sales } = await resolveLinks(context, {
      customer: input.customer,
      order: fixed.orderId,
      saleShipment: fixed.sale,
    });
    const lines =
      input.lines &&
      resolveReturnLines(context, input.lines, fixed.location, (links.sale ?? links.orderId) ? sales : null);
    return async (work) => {
      const before = await load(work);
      const changes = {
        ...detailsOf(context, input),
        ...(input.customer !== undefined && { customer: links.customer }),
        ...(lines && { lines }),
      };
      return withNewLines(work, edit(before, changes), lines ? null : before);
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
    const { fixed, load } = await open(context, input.id);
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
    const { load } = await open(context, input.id);
    return async (work) =>
      save(returns, complete(await load(work), work.effectiveAt(input.date) ?? WHEN_POSTED, work.stamp));
  }

  @Write({ about: 'Cancels a customer return that has received nothing.', input: stepInput })
  async returnCancel(input: StepInput, context: Context): Promise<Decide> {
    const { load } = await open(context, input.id);
    return async (work) =>
      save(returns, cancel(await load(work), work.effectiveAt(input.date) ?? WHEN_POSTED, work.stamp));
  }
}

interface Opened {
  /** What never changes, and so can be read before the transaction. */
  fixed: Pick<Return, 'sale' | 'orderId' | 'location'>;
  load: (work: Work) => Promise<Return>;
}

async function open(context: Context, reference: string): Promise<Opened> {
  const id = idOf(returns.kind, reference);
  const [[fixed], canceled] = await Promise.all([
    context.database.query<Opened['fixed']>(
      'SELECT sale, order_id AS "orderId", location FROM customer_return WHERE id = $1',
      [id],
    ),
    canceledReceipts(context, [id]),
  ]);
  if (!fixed) throw new Refusal('NOT_FOUND', `There is no return "${id.slice(0, 200)}".`, 'id');
  return { fixed, load: async (work) => withoutReceipts(await work.load(returns, id), canceled.get(id) ?? []) };
}

async function applyFindings(input: FindingsInput, context: Context, stage: Stage): Promise<Decide> {
  const { fixed, load } = await open(context, input.id);
  const findings = resolveFindings(context, input.lines, fixed.location);
  return async (work) => {
    const before = await load(work);
    const { document, moves } = dispose(before, findings, stage);
    const outcome = withNewLines(work, document, before);
    return moves.length ? { ...outcome, ...delegating({ kind: 'sortReturn', returnId: document.id, moves }) } : outcome;
  };
}

function detailsOf(
  { calendar }: Context,
  { notes, publicNotes, returnDate }: Omit<UpdateInput, 'id' | 'lines'>,
): Changes {
  return { ...given({ notes, publicNotes }), ...filled({ returnDate: returnDate && calendar.endOf(returnDate) }) };
}

function withNewLines(work: Work, document: Return, before: Return | null): Outcome {
  const old = new Set(before?.lines.map(({ id }) => id));
  const lines = document.lines
    .filter(({ id }) => !old.has(id))
    .map(({ id }) => work.object({ typename: 'ReturnItem', kind: 'returnitem' }, id));
  return { ...save(returns, document), objects: [work.object(returns, document.id), ...lines] };
}
