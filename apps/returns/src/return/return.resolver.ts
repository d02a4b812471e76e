import { Resolver } from '@nestjs/graphql';
import type { SaleRecord } from '@tallyhouse/contracts';
import { filled } from '@tallyhouse/domain';
import { type Context, type StepInput, allRead, handOn, stepInput } from '@tallyhouse/graph';
import {
  type ReceiveInput,
  ownRate,
  rateOn,
  receiveInput,
  resolveActiveFacility,
  resolveLines,
  storedCurrency,
} from '@tallyhouse/lines';
import { type CurrentWrite, type Decide, type Outcome, WHEN_POSTED, Write, save } from '@tallyhouse/write-path';
import { delegating } from '../delegating';
import { requireSold } from './claim.rules';
import { requireShippedLots } from './lots.rules';
import { receive } from './receipt.rules';
import type { Stage } from './return-line.rules';
import { resolveDetails, resolveFindings, resolveReturnLines, skusIn } from './return.changes';
import { returns } from './return.document';
import { RETURN_LINE, type Return, type ReturnLine } from './return.entity';
import {
  type CreateInput,
  type FindingsInput,
  type UpdateInput,
  createInput,
  findingsInput,
  updateInput,
} from './return.inputs';
import { lotsOf, resolveLinks, salesOf } from './return.links';
import { cancel, complete, dispose, edit, open } from './return.rules';
import { peekReturn, rivalClaims } from './return.store';

@Resolver()
export class ReturnResolver {
  @Write({ about: 'Makes a draft customer return. It moves no stock.', input: createInput, bulk: true })
  async returnCreate(input: CreateInput, context: Context): Promise<Decide> {
    const { returnId, location: place, customer, order, saleShipment, currency: named, lines, ...details } = input;
    const location = resolveActiveFacility(context, place, 'location', 'returns');
    const { links, soldIn, sales, related } = await resolveLinks(context, { customer, order, saleShipment });
    const currency = named ? storedCurrency(context, named) : soldIn;
    const changes = {
      ...resolveDetails(context, handOn(details)),
      lines: resolveReturnLines(context, lines, location, sales, currency),
    };
    const requireReturnable = await prepareCheck(context, related, changes.lines);
    return async (write) => {
      const document = edit(
        open(await write.createAs(returns, returnId, 'returnId'), links, location, currency),
        changes,
      );
      await requireReturnable(write, document);
      return withNewLines(write, document, []);
    };
  }

  @Write({ about: 'Changes a customer return.', input: updateInput })
  async returnUpdate(input: UpdateInput, context: Context): Promise<Decide> {
    const { id, customer, lines: sentLines, ...sent } = input;
    const { fixed, load } = await peekReturn(context, id);
    const details = resolveDetails(context, handOn(sent));
    // The notes stay open even after the sale has been canceled.
    if (customer === undefined && !sentLines) return async (write) => save(returns, edit(await load(write), details));
    const { links, sales, related } = await resolveLinks(context, {
      customer,
      order: fixed.orderId,
      saleShipment: fixed.sale,
    });
    const lines = sentLines && resolveReturnLines(context, sentLines, fixed.location, sales, fixed.currency);
    const changes = {
      ...details,
      ...(customer !== undefined && { customer: links.customer }),
      ...filled({ lines }),
    };
    const requireReturnable = await prepareCheck(context, related, lines ?? []);
    return async (write) => {
      const document = edit(await load(write), changes);
      if (!lines) return save(returns, document);
      await requireReturnable(write, document);
      return withNewLines(write, document, []);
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
    const { id, date, lines, exchangeRate: sentRate, closeShort, ...unread } = input;
    allRead(unread);
    const sent = lines ? resolveLines(context, lines) : null;
    const { fixed, load } = await peekReturn(context, id);
    const sales = await salesOf(context, fixed);
    const lots = await lotsOf(context, sales);
    return async (write) => {
      const at = write.effectiveAt(date);
      const { document, receipts } = receive(await load(write), sent, { sales, lots }, skusIn(context));
      const { id: returnId, customer, orderId: order, location, currency } = document;
      const exchangeRate = ownRate(currency, sentRate ?? document.exchangeRate);
      return {
        ...save(
          returns,
          closeShort ? complete(withRateFixed(document, context), at ?? WHEN_POSTED, write.stamp) : document,
        ),
        ...delegating({
          kind: 'receiveReturn',
          returnId,
          customer,
          order,
          location,
          at,
          currency,
          exchangeRate,
          receipts,
        }),
      };
    };
  }

  @Write({
    about: 'Closes a customer return, whatever has been received. Its event is the basis for a credit note.',
    input: stepInput,
  })
  async returnComplete({ id, date, ...unread }: StepInput, context: Context): Promise<Decide> {
    allRead(unread);
    const { load } = await peekReturn(context, id);
    return async (write) =>
      save(
        returns,
        complete(withRateFixed(await load(write), context), write.effectiveAt(date) ?? WHEN_POSTED, write.stamp),
      );
  }

  @Write({ about: 'Cancels a customer return that has received nothing.', input: stepInput })
  async returnCancel({ id, date, ...unread }: StepInput, context: Context): Promise<Decide> {
    allRead(unread);
    const { load } = await peekReturn(context, id);
    return async (write) =>
      save(returns, cancel(await load(write), write.effectiveAt(date) ?? WHEN_POSTED, write.stamp));
  }
}

/** Gives the check of a draft against what was sold. The ledger is asked only about lines that name a lot. */
async function prepareCheck(
  context: Context,
  sales: SaleRecord[],
  lines: Pick<ReturnLine, 'lot'>[],
): Promise<(write: CurrentWrite, document: Return) => Promise<void>> {
  const lots = lines.some(({ lot }) => lot) ? await lotsOf(context, sales) : [];
  return async (write, document) => {
    const claims = await rivalClaims(write, document);
    requireSold(document, sales, claims, skusIn(context));
    requireShippedLots(document, lots, claims, skusIn(context));
  };
}

async function applyFindings(input: FindingsInput, context: Context, stage: Stage): Promise<Decide> {
  const { id, lines, ...unread } = input;
  allRead(unread);
  const { fixed, load } = await peekReturn(context, id);
  const findings = resolveFindings(context, lines, fixed.location);
  return async (write) => {
    const before = await load(write);
    const { document, moves } = dispose(before, findings, stage);
    const outcome = withNewLines(write, document, before.lines);
    return moves.length ? { ...outcome, ...delegating({ kind: 'sortReturn', returnId: document.id, moves }) } : outcome;
  };
}

/** A closed return is the basis for a credit note, so the table no longer changes what it is worth. */
function withRateFixed(document: Return, { calendar, directory }: Context): Return {
  if (document.currency === null) return document;
  return { ...document, exchangeRate: rateOn(document, calendar.dayOf(document.returnDate), directory.exchangeRates) };
}

function withNewLines(write: CurrentWrite, document: Return, before: ReturnLine[]): Outcome {
  return { ...save(returns, document), objects: write.objectsOf(returns, document, RETURN_LINE, before) };
}
