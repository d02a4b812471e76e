import { type Field, field, objectType } from '@tallyhouse/collections';
import { type Day, invalid } from '@tallyhouse/domain';
import { type Context, described } from '@tallyhouse/graph';
import { type Series, type Span, demandWithin, openWithin } from '../forecast/series';
import { dateOfDay, dayNumber } from '../past/days';

const MAX_DAYS = 366;

interface DemandDay {
  date: Day;
  units: number;
  counts: boolean;
}

const demandDayType = objectType<DemandDay>('DemandDay', "One day's demand.", {
  date: field.date('Date', 'The day.'),
  units: field.quantity('Units', 'Units shipped to customers or consumed by builds.'),
  counts: field.flag('Counts', 'False if there was nothing to sell, so that the day says nothing about demand.'),
});

export function readDays(sent: unknown, max: number): number {
  const days = sent as number;
  if (!(days >= 1 && days <= max)) throw invalid(`days must be between 1 and ${max}, but is ${days}.`, 'days');
  return days;
}

export function demandHistoryField<Row>(
  seriesOf: (row: Row, context: Context) => Series | Promise<Series>,
): Field<Row> {
  return field.list(demandDayType, 'Demand history', 'Its demand on each of the latest days, through today.', {
    args: [described(`How many days, up to ${MAX_DAYS}.`, 'days: Int!')],
    get: async (row, context, args) => {
      const days = readDays(args['days'], MAX_DAYS);
      const series = await seriesOf(row, context);
      const first = dayNumber(context.calendar, new Date().toISOString()) + 1 - days;
      return Array.from({ length: days }, (_, i) => {
        const span: Span = [first + i, first + i + 1];
        return {
          date: dateOfDay(first + i),
          units: demandWithin(series, span),
          counts: openWithin(series, span).length > 0,
        };
      });
    },
  });
}
