import { type Instant, Refusal, given, ifSent, invalid } from '@tallyhouse/domain';
import { type Context, allRead, handOn } from '@tallyhouse/graph';
import { resolveFacility, resolveParty } from '@tallyhouse/lines';
import type { Route } from './route.rules';
import { shipmentDetails } from './shipment.details';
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
  const { carrier, shipDateEstimated, receiveDateEstimated, packages, ...plain } = sent;
  const moment = (date: string): Instant => context.calendar.startOf(date);
  return given({
    ...shipmentDetails.changes(handOn(plain)),
    carrier: ifSent(carrier, (reference) => resolveParty(context, reference, 'carrier', 'CARRIER').key),
    shipDateEstimated: ifSent(shipDateEstimated, moment),
    receiveDateEstimated: ifSent(receiveDateEstimated, moment),
    packages: packages === undefined ? undefined : resolvePackages(context, packages ?? []),
  });
}

function resolvePackages({ caller }: Context, sent: NonNullable<DetailsInput['packages']>): Package[] {
  return sent.map(
    ({ description, trackingCode, length, width, height, dimensionUnit, weight, weightUnit, ...unread }) => {
      allRead(unread);
      return {
        description: description ?? null,
        trackingCode: trackingCode ?? null,
        length: length ?? null,
        width: width ?? null,
        height: height ?? null,
        dimensionUnit: dimensionUnit ?? 'cm',
        weight: weight ?? null,
        weightUnit: weightUnit ?? caller.company.weightUnit,
      };
    },
  );
}

/** Whoever may not see a purchase's charges reads them as null. Sending that back leaves them, and none is replaced unseen. */
export function resolveCharges(
  context: Context,
  stored: Shipment,
  input: Pick<UpdateInput, 'adjustments' | 'miscellaneousCharges'>,
): Partial<Shipment> {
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
