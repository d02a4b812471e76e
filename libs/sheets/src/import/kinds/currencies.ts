import { Calendar, distinct, groupBy, parseCurrency } from '@tallyhouse/domain';
import { ask } from '../../api';
import { allOf } from '../../pages';
import type { Entry, Field } from '../kind';
import type { Planner } from '../planner';

export const CURRENCY: Field = {
  label: 'Currency',
  type: 'text',
  headings: 'currency code, ccy, währung',
  read: parseCurrency,
};
export const EXCHANGE_RATE: Field = {
  label: 'Exchange rate',
  type: 'number',
  rate: true,
  headings: 'fx rate, currency rate',
};

export interface StoredRate {
  currency: string;
  date: string;
  rate: string;
}

export interface Books {
  currency: string;
  currencyChosen: boolean;
}

export const booksOf = async ({ api }: Planner): Promise<Books> =>
  (await ask<{ company: Books }>(api, '{ company { currency currencyChosen } }')).company;

export const ratesOf = ({ api }: Planner, currencies: string[]): Promise<StoredRate[]> =>
  allOf<StoredRate>(api, {
    list: 'exchangeRate',
    selection: 'currency date rate',
    args: { currency: { type: '[String]', value: currencies } },
  });

/**
 * Checks a file's currencies and rates. While the company has not said what its own currency is, a file that is all in
 * one, with no rate for it anywhere, is in the company's.
 */
export async function withCurrencies<E extends Entry<'currency' | 'exchangeRate'>>(
  entries: E[],
  planner: Planner,
): Promise<E[]> {
  const named = distinct(entries.flatMap(({ currency }) => currency ?? []));
  if (!named.length) return entries;
  const books = await booksOf(planner);
  const isAssumed =
    !books.currencyChosen &&
    named.length === 1 &&
    named[0] !== books.currency &&
    entries.every(({ exchangeRate = '1' }) => exchangeRate === '1') &&
    !(await ratesOf(planner, named)).length;
  if (isAssumed) {
    planner.warn(
      `Prices are in ${named[0]}, which is taken to be the company's currency, since Settings do not name one.`,
    );
    return entries.map((entry) => ({ ...entry, currency: undefined, exchangeRate: undefined }));
  }
  for (const { row, currency, exchangeRate } of entries) {
    if (currency === books.currency && exchangeRate && exchangeRate !== '1')
      planner.problem(
        row,
        'exchangeRate',
        `${currency} is the company's own currency, so its rate cannot be ${exchangeRate}.`,
      );
    if (currency && currency !== books.currency && exchangeRate === '1')
      planner.warn(
        `A rate of 1 makes one ${currency} worth one ${books.currency}. Check the company's currency in Settings`,
        row,
      );
  }
  return entries;
}

interface Posting {
  rows: number[];
  date: string | undefined;
  input: Record<string, unknown>;
}

/** Finds, before anything is written, the shipments that would be refused for want of a rate. */
export async function checkRates(postings: Posting[], planner: Planner): Promise<void> {
  const unrated = postings.filter(
    ({ input: { currency, exchangeRate, advanceTo } }) =>
      currency && !exchangeRate && advanceTo && advanceTo !== 'SHIPMENT_PACKED',
  );
  if (!unrated.length) return;
  const byCurrency = groupBy(unrated, ({ input }) => input['currency'] as string);
  byCurrency.delete((await booksOf(planner)).currency);
  const calendar = new Calendar(planner.caller.timeZone);
  for (const [currency, same] of byCurrency) {
    const [first] = (await ratesOf(planner, [currency])).map(({ date }) => date).sort();
    for (const { rows, date } of same) {
      const day = calendar.dayOf(date ?? new Date().toISOString());
      if (first && first <= day) continue;
      planner.problem(
        rows[0] ?? null,
        'currency',
        `There is no exchange rate for ${currency} on or before ${day}. Import the rates first, or add an Exchange rate column.`,
      );
    }
  }
}
