import type { ShipmentRequestOf } from '@tallyhouse/contracts';
import type { Context } from '@tallyhouse/graph';
import { resolveFacility, resolveOrder } from '@tallyhouse/lines';
import { type Decide, takeAll } from '@tallyhouse/write-path';
import { stepContextOf } from '../goods/step-context';
import { quickTransfers } from '../quick-transfer/quick-transfer.document';
import { move } from '../quick-transfer/quick-transfer.rules';
import { withLines } from '../shipment/pricing.rules';
import { receive } from '../shipment/receipt.rules';
import { route } from '../shipment/route.rules';
import { shipments } from '../shipment/shipment.document';
import { open } from '../shipment/shipment.rules';
import { identify, reversedSale } from '../shipment/shipment.store';

export async function receiveReturn(request: ShipmentRequestOf<'receiveReturn'>, context: Context): Promise<Decide> {
  const { returnId, customer, at, currency = null, exchangeRate = null, receipts } = request;
  const { directory } = context;
  const destination = resolveFacility(context, context.url('facility', request.location), 'id', 'returns').key;
  const party = customer === null ? null : directory.parties.at(customer).key;
  const order = request.order === null ? null : await resolveOrder(context, request.order);
  return async (write) => {
    const steps = [];
    for (const { sale, lines } of receipts) {
      const header = {
        ...route(
          open(await identify(write, null, order?.id ?? null), 'SALES_RETURN'),
          { party, origin: null, destination },
          directory,
        ),
        ...(order && { orderId: order.id, orderType: order.type, orderDate: order.orderDate }),
        saleShipment: sale && (await reversedSale(write, sale, party)).id,
        returnId,
        currency,
        exchangeRate,
      };
      steps.push(receive(withLines(header, lines, directory.products), { ...stepContextOf(write), at }));
    }
    return takeAll(shipments, steps);
  };
}

export function sortReturn({ returnId, moves }: ShipmentRequestOf<'sortReturn'>, { directory }: Context): Decide {
  // A facility that is new to this copy must be asked for before the transaction.
  for (const key of moves.flatMap(({ origin, destination }) => [origin, destination])) directory.facilities.at(key);
  return async (write) => {
    const steps = [];
    for (const each of moves)
      steps.push(
        move(await write.create(quickTransfers), { ...each, note: `Sorting return ${returnId}` }, stepContextOf(write)),
      );
    return takeAll(quickTransfers, steps);
  };
}
