import { type Instant, type Scaled, entryOf, fromScaled, magnitude } from '@tallyhouse/domain';
import type { Costed } from '../costing/pool';
import { type Rule, isWriteOff } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { AccountRole, Accounts, JournalLine } from './journal.entity';

const OTHER_SIDE: Record<Rule, AccountRole | null> = {
  purchase: 'goodsReceived',
  supplierReturn: 'goodsReceived',
  sale: 'costOfSales',
  customerReturn: 'costOfSales',
  gain: 'gains',
  loss: 'losses',
  consume: 'workInProgress',
  giveBack: 'workInProgress',
  output: 'workInProgress',
  setAverage: 'gains',
  move: 'goodsReceived',
  wip: null,
};

type Amounts = Partial<Record<AccountRole, Scaled>>;

interface PostingTotals {
  at: Instant;
  /** What inventory gains from each other account. */
  amounts: Amounts;
  /** The same for the accounts that reason codes name. */
  own?: Map<string, Amounts>;
}

/** Adds up, per posting and account, what the journal has yet to be told. */
export class JournalDraft {
  private readonly postings = new Map<number, PostingTotals>();

  /** `sign` is -1 to take back what an entry once booked. */
  addEntry(entry: Entry, { cost, change }: Pick<Costed, 'cost' | 'change'>, sign: 1n | -1n): void {
    if (isWriteOff(entry)) {
      // Every line has inventory on one side, so the loss passes through it.
      this.add(entry, 'workInProgress', sign * -cost);
      return this.add(entry, 'losses', sign * cost);
    }
    const role = entry.rule === 'setAverage' && cost < 0n ? 'losses' : OTHER_SIDE[entry.rule];
    if (!role) return;
    if (entry.rule === 'move') {
      // Only a transfer's charges are booked. With nothing held to carry them, they are a cost of what was sold.
      this.add(entry, role, sign * entry.allocated);
      return this.add(entry, 'costOfSales', sign * (change - entry.allocated));
    }
    if (entry.rule === 'supplierReturn' && entry.amount !== null) {
      this.add(entry, role, sign * -entry.amount);
      return this.add(entry, 'priceVariance', sign * (cost + entry.amount));
    }
    const [labor, overhead] = entry.rule === 'output' ? [entry.amount ?? 0n, entry.allocated] : [0n, 0n];
    this.add(entry, role, sign * (cost - labor - overhead));
    this.add(entry, 'labor', sign * labor);
    this.add(entry, 'overhead', sign * overhead);
    // Goods that went out before they came in were costed on a guess, and the difference is theirs.
    this.add(entry, 'costOfSales', sign * (change - cost));
  }

  add({ posting, at, account }: Pick<Entry, 'posting' | 'at' | 'account'>, role: AccountRole, amount: Scaled): void {
    if (amount === 0n) return;
    const totals = entryOf(this.postings, posting, (): PostingTotals => ({ at, amounts: {} }));
    const isOwn = account !== null && (role === 'gains' || role === 'losses');
    const amounts = isOwn
      ? entryOf((totals.own ??= new Map<string, Amounts>()), account, (): Amounts => ({}))
      : totals.amounts;
    amounts[role] = (amounts[role] ?? 0n) + amount;
  }

  /** Moves all but one posting's amounts to a draft of their own. */
  take(except?: number): JournalDraft {
    const taken = new JournalDraft();
    for (const [posting, totals] of this.postings) {
      if (posting === except) continue;
      taken.postings.set(posting, totals);
      this.postings.delete(posting);
    }
    return taken;
  }

  lines(accounts: Accounts, recordedAt: Instant, isNew: (posting: number) => boolean): JournalLine[] {
    const lines: JournalLine[] = [];
    const book = (posting: number, at: Instant, amounts: Amounts, own: string | null): void => {
      for (const [role, amount] of Object.entries(amounts) as [AccountRole, Scaled][]) {
        if (amount === 0n) continue;
        const [debitRole, creditRole] = amount > 0n ? (['inventory', role] as const) : ([role, 'inventory'] as const);
        const nameOf = (side: AccountRole): string => (side === role && own) || accounts[side];
        lines.push({
          posting,
          at,
          recordedAt,
          correction: !isNew(posting),
          debitRole,
          creditRole,
          debitAccount: nameOf(debitRole),
          creditAccount: nameOf(creditRole),
          amount: fromScaled(magnitude(amount)),
          hasOwnAccount: own !== null,
        });
      }
    };
    for (const [posting, { at, amounts, own }] of this.postings) {
      book(posting, at, amounts, null);
      for (const [account, its] of own ?? []) book(posting, at, its, account);
    }
    return lines;
  }
}
