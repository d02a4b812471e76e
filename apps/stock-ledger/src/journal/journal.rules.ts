import { type Instant, type Scaled, entryOf, fromScaled, magnitude } from '@tallyhouse/domain';
import { type Booked, pricedThrough } from '../costing/late-costs';
import type { Costed, Pool } from '../costing/pool';
import { type Rule, isWriteOff } from '../entry/codes';
import type { Entry } from '../entry/entry';
import type { AccountRole, Accounts, JournalLine } from './journal.entity';

const OTHER_SIDE: Record<Rule, AccountRole | 'revaluation' | null> = {
  purchase: 'goodsReceived',
  supplierReturn: 'goodsReceived',
  sale: 'costOfSales',
  customerReturn: 'costOfSales',
  gain: 'gains',
  loss: 'losses',
  consume: 'workInProgress',
  giveBack: 'workInProgress',
  output: 'workInProgress',
  setAverage: 'revaluation',
  toStandard: 'revaluation',
  // Only a transfer's charges are booked.
  move: 'goodsReceived',
  wip: null,
  toAverage: null,
  toFifo: null,
  // The entries that a late bill reprices book for it.
  lateCost: null,
};

const gainOrLoss = (amount: Scaled): AccountRole => (amount < 0n ? 'losses' : 'gains');

/**
 * Where the part of a cost goes that stock does not take. Under an actual cost it belongs to goods that are already
 * gone. At a standard it is a variance or, for goods that come back, the revaluation that they missed.
 */
function roleOfDifference(otherSide: AccountRole, { method }: Pool, difference: Scaled): AccountRole {
  if (method !== 'STANDARD') return 'costOfSales';
  if (otherSide === 'goodsReceived') return 'priceVariance';
  return otherSide === 'workInProgress' ? 'buildVariance' : gainOrLoss(difference);
}

type Sign = 1n | -1n;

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
  /** The postings of late bills, which entries of many dates add to. */
  private readonly bills = new Set<number>();

  /** `sign` is -1 to take back what an entry once booked. */
  addEntry(entry: Entry, booked: Booked, sign: Sign): void {
    this.addOwn(entry, booked, sign);
    this.addLate(entry, booked, sign);
  }

  /** What an entry books on its own date. */
  addOwn(entry: Entry, { cost, change, after }: Costed, sign: Sign): void {
    if (isWriteOff(entry)) {
      // Every line has inventory on one side, so the loss passes through it.
      this.add(entry, 'workInProgress', sign * -cost);
      return this.add(entry, 'losses', sign * cost);
    }
    const side = OTHER_SIDE[entry.rule];
    if (!side) return;
    const role = side === 'revaluation' ? gainOrLoss(cost) : side;
    const expected = entry.rule === 'move' ? entry.allocated : cost;
    if (entry.rule === 'supplierReturn' && entry.amount !== null) {
      this.add(entry, role, sign * -entry.amount);
      return this.add(entry, 'priceVariance', sign * (cost + entry.amount));
    }
    const [labor, overhead] = entry.rule === 'output' ? [entry.amount ?? 0n, entry.allocated] : [0n, 0n];
    this.add(entry, role, sign * (expected - labor - overhead));
    this.add(entry, 'labor', sign * labor);
    this.add(entry, 'overhead', sign * overhead);
    const difference = change - expected;
    if (difference !== 0n) this.add(entry, roleOfDifference(role, after, difference), sign * difference);
  }

  /** What late bills would have changed about an entry. Each books that on its own date. */
  addLate(entry: Entry, booked: Booked, sign: Sign): void {
    let [priced, costed]: [Entry, Costed] = [entry, booked];
    for (const revised of booked.later ?? []) {
      this.addOwn({ ...priced, ...revised.bill }, costed, sign === 1n ? -1n : 1n);
      [priced, costed] = [pricedThrough(entry, revised.bill), revised];
      this.addOwn({ ...priced, ...revised.bill }, costed, sign);
      this.bills.add(revised.bill.posting);
    }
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

  /** Moves amounts to a draft of their own: all, or all but those of one unfinished posting and of late bills. */
  take(except?: number): JournalDraft {
    const taken = new JournalDraft();
    for (const [posting, totals] of this.postings) {
      if (posting === except || (except !== undefined && this.bills.has(posting))) continue;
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
