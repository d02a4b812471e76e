import { ORDER_TYPES, type OrderRecord } from '@tallyhouse/contracts';
import { Refusal, invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { resolveFacility } from '@tallyhouse/lines';
import type { Route } from '../shipment/route.rules';
import type { Shipment, ShipmentType } from '../shipment/shipment.entity';
import { KINDS, fillsOrder, isDraft, nounOf } from '../shipment/shipment.kinds';

const WHY_CLOSED: Record<string, string> = {
  ORDER_CREATED: 'is a draft. Commit it first',
  ORDER_COMPLETED: 'is completed, and takes no more shipments',
  ORDER_CANCELLED: 'is canceled, and takes no more shipments',
};

const closed = ({ id, status }: OrderRecord, path: string): Refusal =>
  new Refusal('WRONG_STATUS', `Order ${id} ${WHY_CLOSED[status]}.`, path);

export function requireFillable(order: OrderRecord, type: ShipmentType): void {
  if (order.type !== KINDS[type].order) {
    throw invalid(
      `Order ${order.id} is a ${ORDER_TYPES[order.type].toLowerCase()} order, so it cannot have a ${nounOf({ type })}.`,
      'order',
    );
  }
  if (order.status === 'ORDER_LOCKED' || (order.status === 'ORDER_COMPLETED' && !fillsOrder({ type }))) return;
  throw closed(order, 'order');
}

/** A draft needs its order committed. Packed goods still leave for a completed order, and goods in transit always arrive. */
export function requireStillOpen(shipment: Shipment, order: OrderRecord | null): Shipment {
  if (!order || !fillsOrder(shipment) || order.status === 'ORDER_LOCKED') return shipment;
  if (isDraft(shipment) || (shipment.status === 'SHIPMENT_PACKED' && order.status === 'ORDER_CANCELLED'))
    throw closed(order, 'id');
  return shipment;
}

/** Fills in the order's party and facilities. A shipment may narrow a facility, but not leave the location that holds the reservation. */
export function followOrder(context: Context, order: OrderRecord, type: ShipmentType, sent: Partial<Route>): Route {
  const { directory } = context;
  const locationOf = (key: number): number => directory.facilities.at(key).parent ?? key;
  const party = sent.party ?? order.party;
  if (order.party !== null && party !== order.party)
    throw invalid(`Order ${order.id} is with ${directory.parties.at(order.party).name}.`, 'party');
  const followed = { party, origin: sent.origin ?? null, destination: sent.destination ?? null };
  for (const end of KINDS[type].ends) {
    const ordered = fillsOrder({ type }) ? order[end] : order[end === 'origin' ? 'destination' : 'origin'];
    const chosen = followed[end];
    if (ordered === null) continue;
    if (chosen === null)
      followed[end] = resolveFacility(context, context.url('facility', ordered), end, KINDS[type].use).key;
    else if (fillsOrder({ type }) && locationOf(chosen) !== locationOf(ordered)) {
      throw invalid(
        `The ${end} of order ${order.id} is ${directory.facilities.at(ordered).name}. Name that, a sublocation there, or nothing.`,
        end,
      );
    }
  }
  return followed;
}
