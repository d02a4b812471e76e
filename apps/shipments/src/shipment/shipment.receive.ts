import { isDeepStrictEqual } from 'node:util';
import { invalid } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { type ReceiveInput, fillPrices, resolveLines } from '@tallyhouse/lines';
import { type Decide, take } from '@tallyhouse/write-path';
import { stepContextOf } from '../goods/step-context';
import { asEntered } from '../order/order-prices.rules';
import { withOrderPrices } from '../order/order-prices.store';
import { requireStillOpen } from '../order/order.rules';
import { withOwnRate } from './currency.rules';
import { receive } from './receipt.rules';
import { shipments } from './shipment.document';
import type { ShipmentLine } from './shipment.entity';
import { peekShipment } from './shipment.store';

export async function prepareReceive(input: ReceiveInput, context: Context): Promise<Decide> {
  const { id, date, lines: sent, exchangeRate, closeShort, ...unread } = input;
  allRead(unread);
  const arrived = sent ? resolveLines(context, sent) : null;
  const { type, order } = await peekShipment(context, id);
  if (exchangeRate && type === 'TRANSFER')
    throw invalid(
      'A transfer keeps the rate that it left with. Correct that with shipmentCostsUpdate.',
      'exchangeRate',
    );

  return async (write) => {
    const shipment = withOwnRate(requireStillOpen(await write.load(shipments, id), order), exchangeRate);
    const priced = (lines: ShipmentLine[]): Promise<ShipmentLine[]> =>
      withOrderPrices(write, shipment, lines, order, 'posting');
    let lines = arrived && (await priced(fillPrices(arrived, asEntered(shipment.lines))));
    if (!lines && shipment.type === 'PURCHASE_SHIPMENT') {
      // Other receipts may have come since it was drafted. If that changes no price, its shares of the charges stay.
      const current = await priced(shipment.lines);
      if (!isDeepStrictEqual(current, shipment.lines)) lines = current;
    }
    return take(shipments, receive(shipment, stepContextOf(write, date), { lines, closeShort: closeShort ?? false }));
  };
}
