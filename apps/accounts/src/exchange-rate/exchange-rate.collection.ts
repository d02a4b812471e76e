import { type Query, collection, field, filter, group } from '@tallyhouse/collections';
import { auditFields } from '@tallyhouse/document-fields';
import { exchangeRates } from './exchange-rate.document';
import { ExchangeRate } from './exchange-rate.entity';

/** Filters take moments, so each rate comes with the first moment of its day. */
const from = ({ context, bind }: Query): string =>
  `(SELECT *, day::timestamp AT TIME ZONE ${bind(context.calendar.timeZone)} AS begins_at
    FROM exchange_rate WHERE rate IS NOT NULL) t`;

export const exchangeRateCollection = collection<ExchangeRate>({
  name: 'exchangeRate',
  about: "What a foreign currency is worth in the company's, from one day until its next rate.",
  entity: ExchangeRate,
  from,
  fields: {
    currency: field.text('Currency', 'The foreign currency.', { column: 't.currency', sort: true, filter: true }),
    date: field.date('Date', 'The first day that it applies to.', { get: (row) => row.day, sort: 't.day' }),
    rate: field.text('Rate', "Units of the company's currency for one unit of this, with up to 12 decimals."),
    ...auditFields(exchangeRates),
  },
  filters: { date: filter.dateRange('Date', 'Keeps the rates that begin in this range of days.', 't.begins_at', true) },
  search: { text: 't.id' },
  groups: { currency: group.text('t.currency') },
  metricScope: { date: 't.begins_at' },
});
