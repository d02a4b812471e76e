import { type Instant, Refusal, given, ifSent, invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { resolveFacility, resolveParty } from '@tallyhouse/lines';
import type { Route } from './route.rules';
import type { Package, Shipment, ShipmentType } from './shipment.entity';
import type { DetailsInput, RouteInput, UpdateInput } from './shipment.inputs';
import { ENDS, KINDS, pricedAtCost } from './shipment.kinds';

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

/** Whoever may not see a purchase's charges reads them as null. Sending that back leaves them, and none is replaced unseen. */
export function resolveCharges(context: Context, stored: Shipment, input: UpdateInput): Partial<Shipment> {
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
