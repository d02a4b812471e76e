import {
  type Field,
  type Fields,
  type Filter,
  type ObjectType,
  type Query,
  field,
  filter,
  objectType,
} from '@tallyhouse/collections';
import { type Decimal, type Instant, type Rate, convert } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { type Charge, type InCurrency, SHARES, currencyOfCharge, rateOn } from '@tallyhouse/lines';

/** A document's currency and rate, for a collection whose table has `currency` and `exchange_rate`. */
export class CurrencyFields<Row extends InCurrency> {
  readonly fields: Fields<Row>;

  /** `dateOf` says which day's rate values a document that has none of its own. `aboutRate` tells the reader. */
  constructor(
    private readonly dateOf: (row: Row) => Instant,
    aboutRate: string,
  ) {
    const currency = field.text<Row>('Currency', 'The currency of its prices.', {
      get: (row, { caller }) => row.currency ?? caller.company.currency,
    });
    currency.filter = filter.anyOf(
      'Currency',
      'Keeps those whose prices are in one of these currencies.',
      (codes, { context, bind }) =>
        `t.currency = ANY(${codes}) OR (t.currency IS NULL AND ${bind(context.caller.company.currency)}::text = ANY(${codes}))`,
      (sent) => sent.map((code) => code.trim().toUpperCase()),
    );
    this.fields = {
      currency,
      exchangeRate: field.text<Row>(
        'Exchange rate',
        `Units of the company's currency for one of its own, and so 1 if they are the same. ${aboutRate} Null if there is none.`,
        { get: (row, context) => this.rateOf(row, context) },
      ),
      followsRateTable: field.flag<Row>(
        'Follows rate table',
        'Whether it is in another currency and has no rate of its own yet.',
        { get: (row) => row.currency !== null && row.exchangeRate === null },
      ),
    };
  }

  rateOf(row: Row, { calendar, directory }: Context, money: InCurrency = row): Rate | null {
    return money.currency === null ? '1' : rateOn(money, calendar.dayOf(this.dateOf(row)), directory.exchangeRates);
  }

  /** Another field's amount, in the company's currency. */
  converted(label: string, name: string, get: (row: Row, context: Context) => Decimal | null): Field<Row> {
    return field.money<Row>(label, `\`${name}\` in the company's currency. Null if there is no rate.`, {
      get: (row, context) => atRate(get(row, context), this.rateOf(row, context)),
    });
  }

  /** A document's charges, as `chargeType` reads them. */
  charges(row: Row, charges: readonly Charge[], context: Context): ShownCharge[] {
    return charges.map((charge) => {
      const money = currencyOfCharge(charge, row);
      return {
        ...charge,
        ...money,
        namesCurrency: charge.currency !== undefined,
        ownRate: charge.exchangeRate ?? null,
        exchangeRate: this.rateOf(row, context, money),
      };
    });
  }
}

const atRate = (amount: Decimal | null, rate: Rate | null): Decimal | null => amount && rate && convert(amount, rate);

export const currencySql = ({ context, bind }: Query): string =>
  `coalesce(t.currency, ${bind(context.caller.company.currency)})`;

/** What a summary needs to add up documents in several currencies. It reads the service's own copy of the directory. */
export interface RateSql {
  /** The rate of a row. */
  rate(this: void, query: Query): string;
  /** For a metric's `obstacle`. */
  obstacle(this: void, query: Query): string;
  missingRateFilter: Filter;
}

/** `date` is the column of the day whose rate applies. A row that is not `live` may lack one, and then counts nowhere. */
export function rateSql(noun: string, date: string, live: string): RateSql {
  const day = ({ context, bind }: Query): string =>
    `to_char(${date} AT TIME ZONE ${bind(context.calendar.timeZone)}, 'YYYY-MM-DD')`;
  const rate = (query: Query): string => `CASE WHEN t.currency IS NULL THEN 1 ELSE coalesce(t.exchange_rate, (
    SELECT (d.record->>'rate')::numeric FROM directory d
    WHERE d.kind = 'exchangeRate' AND d.record->>'currency' = t.currency AND d.record->>'day' <= ${day(query)}
      AND d.record->>'rate' IS NOT NULL
    ORDER BY d.record->>'day' DESC LIMIT 1)) END`;
  const missing = (query: Query): string => `(t.currency IS NOT NULL AND ${live} AND (${rate(query)}) IS NULL)`;
  return {
    rate,
    obstacle: (query) => `CASE WHEN ${missing(query)} THEN format(
      'There is no exchange rate for %s on or before %s, which ${noun} %s needs. Add one to the table of rates.',
      t.currency, ${day(query)}, t.id) END`,
    missingRateFilter: {
      type: 'Boolean',
      label: 'Missing rate',
      about:
        'True keeps those that are not canceled, and are in a currency with no rate for their date. False keeps the rest.',
      where: (wanted, query) => `${wanted ? '' : 'NOT '}${missing(query)}`,
    },
  };
}

export type ShownCharge = Omit<Charge, keyof InCurrency> &
  InCurrency & { namesCurrency: boolean; ownRate: Rate | null };

export const chargeType = (name: string, about: string): ObjectType<ShownCharge> =>
  objectType<ShownCharge>(name, about, {
    description: field.text('Description', 'What it is for.'),
    amount: field.money('Amount', 'In its `currency`. Negative for a discount.'),
    allocateBy: field.option('Allocate by', 'What it is shared by.', SHARES),
    sku: field.text('SKU', 'The one product that bears it.', {
      get: (row, { directory }) => directory.products.get(row.product)?.sku,
    }),
    currency: field.text('Currency', 'The currency of its amount.', {
      get: (row, { caller }) => row.currency ?? caller.company.currency,
    }),
    ownCurrency: field.text('Own currency', "That currency, unless it follows its document's.", {
      get: (row, { caller }) => (row.namesCurrency ? (row.currency ?? caller.company.currency) : null),
    }),
    exchangeRate: field.text('Exchange rate', 'The rate that values it. Null if there is none.'),
    ownExchangeRate: field.text(
      'Own exchange rate',
      'That rate, unless it follows its document or the table of rates.',
      {
        get: (row) => row.ownRate,
      },
    ),
    amountInCompanyCurrency: field.money('Amount in company currency', 'Its amount at that rate.', {
      get: (row) => atRate(row.amount, row.exchangeRate),
    }),
  });
