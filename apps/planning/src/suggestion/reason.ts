import { type Scaled, fromScaled } from '@tallyhouse/domain';
import { DEFAULTS } from '../rule/rule.entity';
import { minimumOf, multipleOf } from './quantity.rules';
import type { Records } from './source.rules';
import { type Limits, type Stock, type Suggestion, isDue, movedOf, positionOf } from './suggestion';

const exact = new Intl.NumberFormat('en-US', { maximumFractionDigits: 6 });
const rough = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });

const units = (amount: Scaled): string => exact.format(fromScaled(amount) as `${number}`);
const days = (count: number): string => `${count} ${count === 1 ? 'day' : 'days'}`;

/** One sentence, with the figures behind a suggestion. It names no price, so anyone may read it. */
export function reasonOf(suggestion: Suggestion, records: Records): string {
  const { limits, stock, isForAll } = suggestion;
  const subject = `${isForAll ? "The company's" : 'The'} position of ${units(positionOf(stock))}${partsOf(stock)}`;
  if (!limits) return `${subject} is left alone, since no rule reorders it here.`;
  if (!limits.maximum && !isDue(suggestion) && suggestion.settings.method !== 'MIN_MAX')
    return `${subject} is enough, since no demand is expected.`;
  if (!limits.maximum && suggestion.settings.method !== 'MIN_MAX')
    return `${subject} is below zero, so ${remedyOf(suggestion, limits, records)}.`;
  const point = pointOf(suggestion, limits, records);
  if (isDue(suggestion)) return `${subject} is at or below ${point}, so ${remedyOf(suggestion, limits, records)}.`;
  return `${subject} is ${positionOf(stock) > limits.point ? 'above' : 'at its maximum, and at'} ${point}.`;
}

function partsOf({ sellable, incoming, plannedIn, plannedOut, forBuilds, forOthers }: Stock): string {
  const parts = [
    incoming && `${units(incoming)} on order or on its way`,
    plannedIn && `${units(plannedIn)} on drafts or being built`,
    plannedOut && `less ${units(plannedOut)} that drafts will take`,
    forBuilds && `less ${units(forBuilds)} for suggested builds`,
    forOthers && `less ${units(forOthers)} for other locations`,
  ].filter(Boolean);
  return parts.length ? ` (${units(sellable)} sellable, ${parts.join(', ')})` : '';
}

function pointOf({ settings, daily, source, isSum }: Suggestion, { point }: Limits, { parties }: Records): string {
  if (isSum) return `its locations' reorder points, which come to ${units(point)}`;
  if (settings.method === 'MIN_MAX') return `the minimum of ${units(point)}`;
  const supplier = parties.get(source.supplier)?.name;
  const lead = {
    PROMISED: `the ${days(source.leadDays)} that ${supplier} promises`,
    MEASURED: `the ${days(source.leadDays)} that ${supplier} has been taking`,
    ASSUMED: `an assumed lead time of ${days(source.leadDays)}`,
  }[source.leadSource];
  const start = `the reorder point of ${units(point)}`;
  const rate = `${rough.format(daily)} a day`;
  if (settings.method === 'VELOCITY')
    return `${start}, which is ${rate} over ${lead}${settings.safetyDays ? ` and ${days(settings.safetyDays)} of safety` : ''}`;
  const chance = exact.format(Number(settings.serviceLevel ?? DEFAULTS.serviceLevel) * 100);
  return `${start}, which at about ${rate} has a ${chance}% chance of lasting ${lead}`;
}

function remedyOf(suggestion: Suggestion, { maximum }: Limits, { facilities, parties }: Records): string {
  const { transfers, order, source, stock } = suggestion;
  const supplier = parties.get(source.supplier)?.name;
  const moves = transfers.map(
    (each) =>
      `move ${units(each.units)} that ${facilities.get(each.origin)?.name} ${each.awaitsBuild ? 'is to build' : 'can spare'}`,
  );
  const more = source.isBuilt ? `build ${units(order)}` : `buy ${units(order)}${supplier ? ` from ${supplier}` : ''}`;
  const steps = [...moves, ...(order ? [more] : [])].join(' and ');
  const need = maximum - positionOf(stock) - movedOf(suggestion);
  const goal = maximum ? `reach the maximum of ${units(maximum)}` : 'make up the shortfall';
  if (order < need) return `${steps}, towards the maximum of ${units(maximum)}`;
  if (order === need) return `${steps} to ${goal}`;
  const minimum = minimumOf(suggestion);
  const changes = [
    need < minimum && `raised to the supplier's minimum of ${units(minimum)}`,
    order > minimum &&
      `rounded up to ${source.terms?.multiple ? 'a multiple' : 'cases'} of ${units(multipleOf(suggestion) ?? 0n)}`,
  ];
  return `${steps} (${units(need)} to ${goal}, ${changes.filter(Boolean).join(' and ')})`;
}
