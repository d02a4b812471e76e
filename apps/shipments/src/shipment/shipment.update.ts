import { type Context, handOn } from '@tallyhouse/graph';
import { fillPrices, resolveLines } from '@tallyhouse/lines';
import { type Decide, save, take } from '@tallyhouse/write-path';
import { stepContextOf } from '../goods/step-context';
import { asEntered } from '../order/order-prices.rules';
import { withOrderPrices } from '../order/order-prices.store';
import { followOrder } from '../order/order.rules';
import { withLines } from './pricing.rules';
import { route } from './route.rules';
import { resolveCharges, resolveDetails, resolveRoute } from './shipment.changes';
import { shipments } from './shipment.document';
import type { Shipment } from './shipment.entity';
import type { UpdateInput } from './shipment.inputs';
import { cannot, isDraft } from './shipment.kinds';
import { draft, refusePackJob } from './shipment.rules';
import { peekShipment, reversedSale } from './shipment.store';

const DRAFT_ONLY = ['party', 'origin', 'destination', 'lines', 'adjustments', 'miscellaneousCharges'] as const;

export async function prepareUpdate(input: UpdateInput, context: Context): Promise<Decide> {
  const { id, party, origin, destination, lines: sentLines, adjustments, miscellaneousCharges, ...rest } = input;
  const details = resolveDetails(context, handOn(rest));
  if (DRAFT_ONLY.every((name) => input[name] === undefined)) {
    return async (write) => save(shipments, { ...(await write.load(shipments, id)), ...details });
  }
  const { type, order } = await peekShipment(context, id);
  const sent = resolveRoute(context, type, { party, origin, destination });
  const newLines = sentLines && resolveLines(context, sentLines);

  return async (write) => {
    const stored = await write.load(shipments, id);
    if (!isDraft(stored)) throw cannot(stored, 'given another party, facility, line or charge');
    refusePackJob(stored, 'Change its allocation');
    const wanted = { party: stored.party, origin: stored.origin, destination: stored.destination, ...sent };
    const next = order ? followOrder(context, order, type, wanted) : wanted;
    const sale = stored.saleShipment ? await reversedSale(write, stored.saleShipment, next.party) : null;
    const header: Shipment = {
      ...route(stored, next, context.directory),
      ...details,
      ...resolveCharges(context, stored, { adjustments, miscellaneousCharges }),
    };
    // The old lines give prices too, since someone who may not see costs cannot send them back.
    const kept = newLines && fillPrices(newLines, asEntered(stored.lines));
    const priced =
      kept && (sale ? fillPrices(kept, sale.lines) : await withOrderPrices(write, header, kept, order, 'draft'));
    const lines = priced ?? stored.lines;
    return take(shipments, draft(withLines(header, lines, context.directory.products), stepContextOf(write)));
  };
}
