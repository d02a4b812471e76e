import { field, filter, objectType } from '@tallyhouse/collections';
import type { Queryable } from '@tallyhouse/database';
import {
  type Day,
  type Decimal,
  Refusal,
  type Scaled,
  distinct,
  fromScaled,
  invalid,
  minorDigits,
  toScaled,
  total,
} from '@tallyhouse/domain';
import {
  type Args,
  type Context,
  DATE_SCALAR,
  type GraphPart,
  described,
  enumDefinition,
  figure,
} from '@tallyhouse/graph';
import { DateTime } from 'luxon';
import { KNOWN_AT_ARG, knownAtIn } from '../known-at/known-at';
import { isLateLine } from '../known-at/late-facts';
import { type AccountRole, presentAccounts } from './journal.entity';
import { type Movement, type SummaryEntry, type SummaryLine, roundTo, summarize } from './summary.rules';

const MAX_ENTRIES = 1000;
const INTERVALS = { DAY: 'An entry for each day.', MONTH: 'An entry for each calendar month.' };

type Entry = SummaryEntry & { begin: Day; end: Day };

interface Summary {
  currency: string;
  decimals: number;
  entries: Entry[];
  inventory: Decimal;
  workInProgress: Decimal;
}

const side = (amount: Scaled): Decimal | null => (amount > 0n ? fromScaled(amount) : null);

const lineType = objectType<SummaryLine>('JournalSummaryLine', "One account's part of a summary entry.", {
  account: field.text('Account', 'The account as it is named today, or the one that a reason code gave.'),
  description: field.text('Description', 'What the account is for, or `Rounding`.'),
  debit: field.unitMoney('Debit', 'Null on a credit.', { get: ({ amount }) => side(amount) }),
  credit: field.unitMoney('Credit', 'Null on a debit.', { get: ({ amount }) => side(-amount) }),
});

const entryType = objectType<Entry>(
  'JournalSummaryEntry',
  "One day's or month's journal. Its debits equal its credits.",
  {
    reference: field.text('Reference', 'A number for it, which its days give, such as `STK-2026-03`.', {
      get: referenceOf,
    }),
    begin: field.date('Begin', 'Its first day.'),
    end: field.date('End', 'Its last day, on which to book it.'),
    lines: field.list(lineType, 'Lines', 'The accounts that changed.'),
    inventory: field.unitMoney('Inventory', "That account's balance after it, which is the rounded valuation.", {
      get: ({ inventory }) => fromScaled(inventory),
    }),
    workInProgress: field.unitMoney('Work in progress', "That account's balance after it.", {
      get: ({ workInProgress }) => fromScaled(workInProgress),
    }),
  },
);

export const journalSummaryType = objectType<Summary>(
  'JournalSummary',
  'The journal as an accounting package takes it.',
  {
    currency: field.text('Currency', "The company's currency."),
    decimals: field.plain('Int', 'Decimals', "Those of the currency's minor unit, to which all amounts are rounded."),
    entries: field.list(
      entryType,
      'Entries',
      `Oldest first, up to ${figure(MAX_ENTRIES)}. A period with nothing to book has none.`,
    ),
    inventory: field.unitMoney(
      'Inventory',
      "That account's balance when the range ends, which is the rounded valuation.",
    ),
    workInProgress: field.unitMoney('Work in progress', "That account's balance when the range ends."),
  },
);

export const journalSummaryPart: GraphPart = {
  definitions: [DATE_SCALAR, enumDefinition('JournalInterval', 'How much one summary entry covers.', INTERVALS)],
  queries: [
    described(
      "The journal by day or month, balanced in the currency's minor unit. Needs the permission to see costs.",
      `journalSummary(
        ${described('The days to cover. By default, all.', 'recordDate: dateRangeInput')}
        ${described('How much one entry covers.', 'interval: JournalInterval = MONTH')}
        ${KNOWN_AT_ARG}
      ): JournalSummary`,
    ),
  ],
  resolvers: { Query: { journalSummary: (_: unknown, args: Args, context: Context) => journalSummary(args, context) } },
};

const endOfMonth = (day: Day): Day => DateTime.fromISO(day, { zone: 'utc' }).endOf('month').toFormat('yyyy-MM-dd');

function referenceOf({ begin, end }: Entry): string {
  if (begin === end) return `STK-${begin}`;
  return begin.endsWith('-01') && end === endOfMonth(end) ? `STK-${begin.slice(0, 7)}` : `STK-${begin}-${end.slice(8)}`;
}

async function journalSummary(args: Args, context: Context): Promise<Summary> {
  context.requireCosts('The journal');
  const { calendar, database, caller } = context;
  const { begin, end } = filter.readPeriod(args['recordDate'], context);
  if (begin && end && end < begin) throw invalid('The range ends before it begins. Swap its dates.', 'recordDate');
  const isDaily = args['interval'] === 'DAY';
  const knownAt = knownAtIn(args, context);
  const [movements, accounts] = await Promise.all([
    loadMovements(database, [
      begin ?? '-infinity',
      end ?? 'infinity',
      isDaily ? 'day' : 'month',
      calendar.timeZone,
      knownAt ?? 'infinity',
    ]),
    presentAccounts(database),
  ]);
  if (distinct(movements.flatMap(({ period }) => period ?? [])).length > MAX_ENTRIES)
    throw new Refusal(
      'LIMIT_EXCEEDED',
      `A summary has a limit of ${figure(MAX_ENTRIES)} entries. Ask for a shorter range, or by month.`,
    );

  const { currency } = caller.company;
  const decimals = minorDigits(currency);
  const [first, now] = [begin ? calendar.dayOf(begin) : '', knownAt ?? new Date().toISOString()];
  const last = calendar.dayOf(end && end < now ? end : now);
  const entries = summarize(movements, accounts, decimals).map((entry): Entry => {
    const periodEnd = isDaily ? entry.period : endOfMonth(entry.period);
    return { ...entry, begin: entry.period < first ? first : entry.period, end: periodEnd > last ? last : periodEnd };
  });
  const closing = (role: AccountRole): Decimal =>
    fromScaled(
      roundTo(
        total(movements, (each) => (each.role === role ? each.amount : 0n)),
        decimals,
      ),
    );
  return { currency, decimals, entries, inventory: closing('inventory'), workInProgress: closing('workInProgress') };
}

/** By role and not by name, so that lines from before the accounts were named get the names that the package knows. */
async function loadMovements(
  db: Queryable,
  values: [begin: string, end: string, interval: string, timeZone: string, knownAt: string],
): Promise<Movement[]> {
  const rows = await db.query<Omit<Movement, 'amount'> & { amount: Decimal }>(
    `SELECT period, side.role, side.own AS "ownAccount", sum(side.amount) AS amount FROM (
       SELECT CASE WHEN t.at >= $1 THEN date_trunc($3, t.at AT TIME ZONE $4)::date END AS period, debit_role, credit_role,
         CASE WHEN has_own_account AND debit_role <> 'inventory' THEN debit_account END AS debit_own,
         CASE WHEN has_own_account AND credit_role <> 'inventory' THEN credit_account END AS credit_own, sum(amount) AS amount
       FROM journal t WHERE t.at <= $2 AND NOT ${isLateLine('$5')} GROUP BY 1, 2, 3, 4, 5
     ) pairs, LATERAL (VALUES (debit_role, debit_own, amount), (credit_role, credit_own, -amount)) side (role, own, amount)
     GROUP BY 1, 2, 3 ORDER BY 1 NULLS FIRST, 3, 2`,
    values,
  );
  return rows.map((row) => ({ ...row, amount: toScaled(row.amount) }));
}
