import { type Decide, fillPrices, resolveLines, save, take } from '@tallyhouse/documents';
import { Refusal, given } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { occasionOf } from '../goods/occasion';
import { followOrder } from '../order/order.rules';
import { reversedSale } from './creation';
import { isDraft, pricedAtCost, titleOf } from './kinds';
import { withLines } from './pricing.rules';
import { peekShipment, resolveDetails, resolveRoute } from './references';
import { route } from './route.rules';
import { type Shipment, shipments } from './shipment.entity';
import type { UpdateInput } from './shipment.inputs';
import { cannot, draft } from './shipment.rules';

const DRAFT_ONLY = ['party', 'origin', 'destination', 'lines', 'adjustments', 'miscellaneousCharges'] as const;

export async function prepareEdit(input: UpdateInput, context: Context): Promise<Decide> {
  const details = resolveDetails(context, input);
  if (DRAFT_ONLY.every((name) => input[name] === undefined)) {
    return async (work) => save(shipments, { ...(await work.load(shipments, input.id)), ...details });
  }
  const { type, order } = await peekShipment(context, input.id);
  const sent = resolveRoute(context, type, input);
  const newLines = input.lines && resolveLines(context, input.lines);

  return async (work) => {
    const stored = await work.load(shipments, input.id);
    if (!isDraft(stored)) throw cannot(stored, 'given another party, facility, line or charge');
    refusePackJob(stored, 'Change its allocation');
    const wanted = { party: stored.party, origin: stored.origin, destination: stored.destination, ...sent };
    const next = order ? followOrder(context, order, type, wanted) : wanted;
    const sale = stored.saleShipment ? await reversedSale(work, stored.saleShipment, next.party) : null;
    const header: Shipment = {
      ...route(stored, next, context.directory),
      ...details,
      ...resolveCharges(context, stored, input),
    };
    // The old lines give prices too, since someone who may not see costs cannot send them back.
    const lines = newLines
      ? fillPrices(fillPrices(newLines, stored.lines), (sale ?? order)?.lines ?? [])
      : stored.lines;
    return take(shipments, draft(withLines(header, lines, context.directory.products), occasionOf(work)));
  };
}

/** Whoever may not see a purchase's charges reads them as null. Sending that back leaves them, and none is replaced unseen. */
function resolveCharges(context: Context, stored: Shipment, input: UpdateInput): Partial<Shipment> {
  const hidden = pricedAtCost(stored) && !context.caller.seesCosts;
  const [adjustments, miscellaneousCharges] = (['adjustments', 'miscellaneousCharges'] as const).map((name) => {
    const sent = input[name];
    if (hidden && sent && stored[name].length)
      throw new Refusal(
        'FORBIDDEN',
        `Replacing a purchase's ${name} needs the permission to see costs. Leave them out.`,
        name,
      );
    return sent === null ? (hidden ? undefined : []) : sent;
  });
  return given({ adjustments, miscellaneousCharges });
}

/** A pack job follows its allocation: people only pack, unpack and ship it. */
export function refusePackJob(shipment: Shipment, instead: string): void {
  if (shipment.allocation === null) return;
  throw new Refusal(
    'WRONG_STATUS',
    `${titleOf(shipment)} is the pack job of allocation ${shipment.allocation}. ${instead} instead.`,
    'id',
  );
}
