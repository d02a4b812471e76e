import {
  type Day,
  DECIMAL_PLACES,
  type Scaled,
  codesOf,
  entryOf,
  fold,
  groupBy,
  magnitude,
  total,
} from '@tallyhouse/domain';
import { ACCOUNT_ROLES, type AccountRole, type Accounts } from './journal.entity';

/** An account's exact debits less credits in one period. */
export interface Movement {
  /** The period's first day. Null: all that came before. */
  period: Day | null;
  role: AccountRole;
  /** A reason code's. */
  ownAccount: string | null;
  amount: Scaled;
}

export interface SummaryLine {
  account: string;
  description: string;
  /** A debit is positive. */
  amount: Scaled;
}

export interface SummaryEntry {
  period: Day;
  lines: SummaryLine[];
  /** The balances at its end. */
  inventory: Scaled;
  workInProgress: Scaled;
}

interface Balance extends Omit<SummaryLine, 'amount'> {
  exact: Scaled;
  /** What the entries so far have booked. */
  booked: Scaled;
}

/** Half goes away from zero, as in a spreadsheet. */
export function roundTo(amount: Scaled, decimals: number): Scaled {
  const unit = 10n ** BigInt(DECIMAL_PLACES - decimals);
  return ((magnitude(amount) + unit / 2n) / unit) * unit * (amount < 0n ? -1n : 1n);
}

/**
 * One balanced entry per period, for movements that are in the order of their periods. It rounds each account's running
 * balance and books the change of that, so no error builds up, and days add up to their month wherever a summary begins.
 * What the rounded balances then fail to balance by goes to cost of sales.
 */
export function summarize(movements: Movement[], accounts: Accounts, decimals: number): SummaryEntry[] {
  const balances = new Map<string, Balance>();
  const balanceOf = ({ role, ownAccount }: Pick<Movement, 'role' | 'ownAccount'>): Balance => {
    const account = ownAccount ?? accounts[role];
    const description = ownAccount === null ? ACCOUNT_ROLES[role] : 'Stock changes by reason';
    return entryOf(balances, fold(account), () => ({ account, description, exact: 0n, booked: 0n }));
  };
  for (const role of codesOf(ACCOUNT_ROLES)) balanceOf({ role, ownAccount: null });

  const entries: SummaryEntry[] = [];
  for (const [period, own] of groupBy(movements, (each) => each.period)) {
    for (const movement of own) balanceOf(movement).exact += movement.amount;
    const lines = [...balances.values()].map((balance): SummaryLine => {
      const amount = roundTo(balance.exact, decimals) - balance.booked;
      balance.booked += amount;
      return { account: balance.account, description: balance.description, amount };
    });
    lines.push({
      account: accounts.costOfSales,
      description: 'Rounding',
      amount: -total(lines, ({ amount }) => amount),
    });
    const booked = lines.filter(({ amount }) => amount !== 0n);
    if (period === null || !booked.length) continue;
    const closing = (role: AccountRole): Scaled => balanceOf({ role, ownAccount: null }).booked;
    entries.push({ period, lines: booked, inventory: closing('inventory'), workInProgress: closing('workInProgress') });
  }
  return entries;
}
