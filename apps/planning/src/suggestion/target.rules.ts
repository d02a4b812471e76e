import { ONE, type Scaled, toScaled, total } from '@tallyhouse/domain';
import { forecastOf, wholeUnits } from '../forecast/forecast';
import type { Series } from '../forecast/series';
import type { Shop } from '../forecast/shop';
import { velocityOf } from '../forecast/velocity';
import { DEFAULTS, type RuleSettings } from '../rule/rule.entity';
import type { Target } from './suggestion';

export interface Demand {
  series: Series;
  shop: Shop;
  /** See `velocityOf`. */
  onFirstDay: number;
}

/** The slack keeps a product such as 0.1 × 30 from becoming 4. */
const roundedUp = (units: number): Scaled => BigInt(Math.ceil(units - 1e-9)) * ONE;

export function targetOf(settings: RuleSettings, leadDays: number, { series, shop, onFirstDay }: Demand): Target {
  const coverDays = settings.coverDays ?? DEFAULTS.coverDays;
  if (settings.method === 'VELOCITY') {
    const daily = velocityOf(series, shop.last, onFirstDay);
    const safetyDays = settings.safetyDays ?? DEFAULTS.safetyDays;
    const point = roundedUp(daily * (leadDays + safetyDays));
    return { settings, daily, safetyDays, limits: { point, maximum: point + roundedUp(daily * coverDays) } };
  }
  const forecast = forecastOf(series, shop);
  const { daily } = forecast;
  if (settings.method === 'NONE') return { settings, daily, safetyDays: null, limits: null };
  const lead = forecast.over(leadDays);
  const isFixed = settings.method === 'MIN_MAX';
  const whole = (units: number): Scaled => roundedUp(wholeUnits(units, forecast));
  const point = isFixed
    ? toScaled(settings.minimum ?? '0')
    : whole(lead.atLevel(Number(settings.serviceLevel ?? DEFAULTS.serviceLevel)));
  const maximum = isFixed ? toScaled(settings.maximum ?? '0') : point + whole(forecast.over(coverDays).expected);
  const safetyDays = daily ? Math.max(0, Math.round((Number(point) / Number(ONE) - lead.expected) / daily)) : null;
  return { settings, daily, safetyDays, limits: { point, maximum } };
}

/** The company's target, where only its locations have rules. */
export function sumOf(targets: readonly Target[], own: Target): Target {
  const [only] = targets.map(({ settings, limits, daily, safetyDays }) => ({ settings, limits, daily, safetyDays }));
  if (only && targets.length === 1) return only;
  const all = targets.flatMap(({ limits }) => limits ?? []);
  if (!all.length) return { ...own, settings: { ...own.settings, method: 'NONE' }, limits: null };
  const limits = { point: total(all, ({ point }) => point), maximum: total(all, ({ maximum }) => maximum) };
  return { ...own, limits, safetyDays: null, isSum: true };
}
