import { CURRENCIES, minorDigits } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { formatMoney, useSession } from '../kit';

/** What a document says of its currency. */
export interface InCurrency {
  currency: string | null;
  exchangeRate?: string | null;
  followsRateTable?: boolean | null;
}

type Amount = number | string | null | undefined;

const names = new Intl.DisplayNames('en', { type: 'currency' });

export const CURRENCY_OPTIONS = CURRENCIES.map((value) => ({ value, label: `${value} · ${names.of(value)}` }));

/** Reads as "EUR 1,250.00". */
export function formatIn(currency: string | null, amount: Amount): string {
  if (!currency || amount == null) return formatMoney(amount);
  const digits = minorDigits(currency);
  return `${currency} ${Number(amount).toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits })}`;
}

/** For a form: the rate that a document has been given, as opposed to one that it only follows. */
export const ownRateOf = ({ exchangeRate, followsRateTable }: InCurrency): string | null =>
  followsRateTable || exchangeRate === '1' ? null : (exchangeRate ?? null);

interface Money {
  /** The company's currency. */
  home: string;
  isForeign: (of: InCurrency) => boolean;
  /** An amount, with its currency if that is not the company's. */
  show: (of: InCurrency, amount: Amount) => string;
  /** A heading for amounts of a document, or with `booked` for those in the company's currency. */
  label: (of: InCurrency, text: string, booked?: boolean) => string;
  /** A document's rate, among its labeled values. */
  rate: { label: string } & Record<'render' | 'detail', (of: InCurrency) => ReactNode> & {
      link: (of: InCurrency) => string | null;
    };
}

export function useMoney(): Money {
  const home = useSession().company.currency;
  const isForeign = ({ currency }: InCurrency): boolean => !!currency && currency !== home;
  return {
    home,
    isForeign,
    show: (of, amount) => (isForeign(of) ? formatIn(of.currency, amount) : formatMoney(amount)),
    label: (of, text, booked) => (isForeign(of) ? `${text} (${booked ? home : of.currency})` : text),
    rate: {
      label: 'Exchange rate',
      render: (of) =>
        isForeign(of) &&
        (of.exchangeRate ? `1 ${of.currency} = ${of.exchangeRate} ${home}` : `None for ${of.currency} yet`),
      detail: (of) => of.followsRateTable && (of.exchangeRate ? 'From the table, for now' : 'Add one to the table'),
      link: (of) => (of.exchangeRate ? null : '/settings/rates'),
    },
  };
}
