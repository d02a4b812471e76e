import type { OrderRecord } from '@tallyhouse/contracts';
import { peek, resolveFacility, resolveOrder, resolveParty } from '@tallyhouse/documents';
import { type Instant, given, ifSent, invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { ENDS, KINDS } from './kinds';
import type { Route } from './route.rules';
import { type Package, type Shipment, type ShipmentType, shipments } from './shipment.entity';
import type { DetailsInput, RouteInput } from './shipment.inputs';

/** A shipment's type and order never change, so they can be read while other services may still be asked. */
export async function peekShipment(
  context: Context,
  reference: string,
): Promise<{ type: ShipmentType; order: OrderRecord | null }> {
  const { type, orderId } = await peek(context, shipments, reference, 'type', 'orderId');
  return { type, order: orderId ? await resolveOrder(context, orderId) : null };
}

export function resolveRoute(context: Context, type: ShipmentType, sent: RouteInput): Partial<Route> {
  const { party: role, use, ends } = KINDS[type];
  const party = ifSent(sent.party, (reference) => {
    if (!role) throw invalid('A transfer has no customer or supplier.', 'party');
    return resolveParty(context, reference, 'party', role).key;
  });
  const [origin, destination] = ENDS.map((end) =>
    ifSent(
      sent[end],
      (reference) => resolveFacility(context, reference, end, ends.includes(end) ? use : undefined).key,
    ),
  );
  return given({ party, origin, destination });
}

export function resolveDetails(context: Context, sent: DetailsInput): Partial<Shipment> {
  const { trackingCode, shipFrom, shipTo, publicNotes, privateNotes } = sent;
  const moment = (date: string): Instant => context.calendar.startOf(date);
  return given({
    trackingCode,
    shipFrom,
    shipTo,
    publicNotes,
    privateNotes,
    carrier: ifSent(sent.carrier, (reference) => resolveParty(context, reference, 'carrier', 'CARRIER').key),
    shipDateEstimated: ifSent(sent.shipDateEstimated, moment),
    receiveDateEstimated: ifSent(sent.receiveDateEstimated, moment),
    packages: sent.packages === undefined ? undefined : resolvePackages(context, sent.packages ?? []),
  });
}

function resolvePackages({ caller }: Context, sent: NonNullable<DetailsInput['packages']>): Package[] {
  return sent.map((box) => ({
    description: box.description ?? null,
    trackingCode: box.trackingCode ?? null,
    length: box.length ?? null,
    width: box.width ?? null,
    height: box.height ?? null,
    dimensionUnit: box.dimensionUnit ?? 'cm',
    weight: box.weight ?? null,
    weightUnit: box.weightUnit ?? caller.company.weightUnit,
  }));
}
