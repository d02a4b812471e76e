import { exchangeRatesTopic } from '@tallyhouse/contracts';
import { type DocumentType, eventOn } from '@tallyhouse/write-path';
import { ExchangeRate } from './exchange-rate.entity';

export const exchangeRates: DocumentType<ExchangeRate> = {
  kind: 'exchangerate',
  typename: 'ExchangeRate',
  entity: ExchangeRate,
  event: eventOn(exchangeRatesTopic, ({ currency, day, rate }: ExchangeRate) => ({ currency, date: day, rate })),
  toRecord: ({ seq, currency, day, rate }) => ({ kind: 'exchangeRate', key: seq, currency, day, rate }),
};
