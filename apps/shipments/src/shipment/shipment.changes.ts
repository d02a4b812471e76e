import { type Instant, Refusal, given, ifSent, invalid } from '@tallyhouse/domain';
import { type Context, allRead, handOn } from '@tallyhouse/graph';
import {
  type Charge,
  type InCurrency,
  currencyOfParty,
  ownRate,
  resolveCharges,
  resolveFacility,
  resolveParty,
  storedCurrency,
} from '@tallyhouse/lines';
import { hasAmounts } from './currency.rules';
import { CHARGE_LISTS, type ChargeList } from './pricing.rules';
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

type SentCharges = Record<ChargeList, Charge[] | null | undefined>;

export function resolveChargeLists(context: Context, sent: Pick<UpdateInput, ChargeList>): SentCharges {
  const [adjustments, miscellaneousCharges] = CHARGE_LISTS.map((list) =>
    ifSent(sent[list], (charges) => resolveCharges(context, charges, list)),
  );
  return { adjustments, miscellaneousCharges };
}

/** A draft's currency and rate after an update. It follows a new party only while it has no amounts. */
export function changedCurrency(
  context: Context,
  stored: Shipment,
  party: number | null,
  sent: Pick<UpdateInput, 'currency' | 'exchangeRate'>,
): InCurrency {
  const follows = party !== stored.party && !stored.orderId && !stored.saleShipment && !hasAmounts(stored);
  const unsent = follows ? currencyOfParty(context, party) : stored.currency;
  const currency = sent.currency ? storedCurrency(context, sent.currency) : unsent;
  const isSame = currency === stored.currency;
  if (!isSame && pricedAtCost(stored) && hasAmounts(stored))
    context.requireCosts('Changing the currency of a priced purchase');
  const rate = sent.exchangeRate === undefined && isSame ? stored.exchangeRate : sent.exchangeRate;
  return { currency, exchangeRate: ownRate(currency, rate) };
}

/** Whoever may not see a purchase's charges reads them as null. Sending that back leaves them, and none is replaced unseen. */
export function replacedCharges(context: Context, stored: Shipment, charges: SentCharges): Partial<Shipment> {
  const hidden = pricedAtCost(stored) && !context.caller.seesCosts;
  const [adjustments, miscellaneousCharges] = CHARGE_LISTS.map((name) => {
    const sent = charges[name];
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
