import { Calendar, distinct, groupBy } from '@tallyhouse/domain';
import type { Field, Kind } from '../kind';
import { setting } from '../planner';
import { CURRENCY, EXCHANGE_RATE, booksOf, ratesOf } from './currencies';
import { agreed, changeOf } from './settings';

const fields = {
  currency: {
    ...CURRENCY,
    required: true,
    headings: `${CURRENCY.headings}, from currency, foreign currency; code, from`,
  },
  rate: {
    ...EXCHANGE_RATE,
    label: 'Rate',
    required: true,
    headings: `exchange rate, ${EXCHANGE_RATE.headings}, conversion rate, kurs`,
  },
  date: {
    label: 'Date',
    type: 'date',
    required: true,
    standIn: 'date',
    otherwise: 'give one date for all rows',
    unbounded: true,
    headings: 'effective date, rate date, valid from, from date, as of, datum; day',
  },
  against: {
    ...CURRENCY,
    label: 'To currency',
    headings: 'quote currency, company currency, home currency; to',
    internal: true,
  },
} satisfies Record<string, Field>;

/** A rate that moves by more than this from the one before it is likely the wrong way round, or lacks its point. */
const JUMP = 1.25;

export const exchangeRates: Kind<keyof typeof fields> = {
  label: 'Exchange rates',
  about: "One row per currency and day. A rate is what one unit of that currency is worth in the company's.",
  role: 'manager',
  fields,
  subjects: ['unit'],
  options: ['date'],
  async plan(entries, planner) {
    const { currency: home } = await booksOf(planner);
    const calendar = new Calendar(planner.caller.timeZone);
    const rows = entries.flatMap(({ row, currency, rate, against = home, date = planner.options.date }) => {
      if (against !== home)
        planner.problem(
          row,
          'against',
          `The rate is in ${against}, and the company's books are in ${home}. Give rates in ${home}.`,
        );
      else if (currency === home && rate === '1')
        planner.notice(`${home} is the company's own currency, and is left out`, row);
      else if (currency === home)
        planner.problem(row, 'currency', `${home} is the company's own currency, so it has no rate.`);
      else if (currency && rate && date) return { row, currency, rate, date: calendar.dayOf(date) };
      return [];
    });
    if (!rows[0]) return;
    planner.notice(`Rates are read as: 1 ${rows[0].currency} is worth ${rows[0].rate} ${home}`, rows[0].row);
    const nameOf = ({ currency, date }: { currency: string; date: string }): string => `${currency} from ${date}`;
    const known = await ratesOf(planner, distinct(rows.map(({ currency }) => currency)));
    const stored = new Map(known.map((each) => [nameOf(each), each]));
    await planner.each([...groupBy(rows, nameOf)], ([name, same]) => {
      const [{ currency, date }] = same as [(typeof rows)[number]];
      const { rate } = agreed(same, ['rate'], planner);
      const write = setting('exchangeRateSet', { currency, date, rate }, 'ExchangeRateInput');
      planner.changes.push(
        changeOf({ noun: 'exchange rate', name, rows: same.map(({ row }) => row) }, { rate }, stored.get(name), write),
      );
    });
    const all: { row?: number; currency: string; date: string; rate: string }[] = [...known, ...rows];
    all.sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : Number(nameOf(a) > nameOf(b))));
    for (const [i, { row, currency, rate }] of all.entries()) {
      const before = all[i - 1];
      const ratio = before?.currency === currency ? Number(rate) / Number(before.rate) : 1;
      if (row && Math.max(ratio, 1 / ratio) > JUMP)
        planner.warn('The rate is far from the one before it. Check that it is not the wrong way round', row);
    }
  },
};
