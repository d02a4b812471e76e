import { invalid } from '@tallyhouse/domain';
import { type Context, handOn } from '@tallyhouse/graph';
import { fillPrices, resolveLines } from '@tallyhouse/lines';
import { type Decide, save, take } from '@tallyhouse/write-path';
import { stepContextOf } from '../goods/step-context';
import { asEntered } from '../order/order-prices.rules';
import { withOrderPrices } from '../order/order-prices.store';
import { followOrder } from '../order/order.rules';
import { withSalePrices } from './currency.rules';
import { withLines } from './pricing.rules';
import { route } from './route.rules';
import { changedCurrency, replacedCharges, resolveChargeLists, resolveDetails, resolveRoute } from './shipment.changes';
import { shipments } from './shipment.document';
import type { Shipment } from './shipment.entity';
import type { UpdateInput } from './shipment.inputs';
import { cannot, isDraft } from './shipment.kinds';
import { draft, refusePackJob } from './shipment.rules';
import { peekShipment, reversedSale } from './shipment.store';

const DRAFT_ONLY = [
  'party',
  'origin',
  'destination',
  'lines',
  'currency',
  'exchangeRate',
  'adjustments',
  'miscellaneousCharges',
] as const;

export async function prepareUpdate(input: UpdateInput, context: Context): Promise<Decide> {
  const {
    id,
    party,
    origin,
    destination,
    lines: sentLines,
    currency,
    exchangeRate,
    adjustments,
    miscellaneousCharges,
    ...rest
  } = input;
  const details = resolveDetails(context, handOn(rest));
  if (DRAFT_ONLY.every((name) => input[name] === undefined)) {
    return async (write) => save(shipments, { ...(await write.load(shipments, id)), ...details });
  }
  const { type, order } = await peekShipment(context, id);
  const sent = resolveRoute(context, type, { party, origin, destination });
  const newLines = sentLines && resolveLines(context, sentLines);
  const charges = resolveChargeLists(context, { adjustments, miscellaneousCharges });

  return async (write) => {
    const stored = await write.load(shipments, id);
    if (!isDraft(stored)) throw cannot(stored, 'given another party, facility, line, currency, rate or charge');
    refusePackJob(stored, 'Change its allocation');
    const wanted = { party: stored.party, origin: stored.origin, destination: stored.destination, ...sent };
    const next = order ? followOrder(context, order, type, wanted) : wanted;
    const sale = stored.saleShipment ? await reversedSale(write, stored.saleShipment, next.party) : null;
    const header: Shipment = {
      ...route(stored, next, context.directory),
      ...details,
      ...changedCurrency(context, stored, next.party, { currency, exchangeRate }),
      ...replacedCharges(context, stored, charges),
    };
    const keepsCurrency = header.currency === stored.currency;
    if (!keepsCurrency && !newLines && (sale ?? order))
      throw invalid(
        'Its prices may come from its order or sale. Send its lines too, priced in the new currency.',
        'lines',
      );
    // The old lines give prices too, since someone who may not see costs cannot send them back.
    const kept = newLines && keepsCurrency ? fillPrices(newLines, asEntered(stored.lines)) : newLines;
    const priced =
      kept && (sale ? withSalePrices(header, kept, sale) : await withOrderPrices(write, header, kept, order, 'draft'));
    const lines = priced ?? stored.lines;
    return take(shipments, draft(withLines(header, lines, context.directory.products), stepContextOf(write)));
  };
}
