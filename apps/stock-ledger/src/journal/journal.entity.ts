import type { Queryable } from '@tallyhouse/database';
import type { Decimal, Instant } from '@tallyhouse/domain';
import { type DocumentType, StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** What each account is for, and its name until the company gives it one. */
export const ACCOUNT_ROLES = {
  inventory: 'Inventory',
  workInProgress: 'Work in progress',
  costOfSales: 'Cost of sales',
  goodsReceived: 'Goods received',
  gains: 'Inventory gains',
  losses: 'Inventory losses',
  labor: 'Labour absorbed',
  overhead: 'Overhead absorbed',
  priceVariance: 'Price variance',
  buildVariance: 'Build variance',
};
export type AccountRole = keyof typeof ACCOUNT_ROLES;
export type Accounts = Record<AccountRole, string>;

/** These hold balances that must equal the valuation. */
export const ASSET_ROLES: readonly AccountRole[] = ['inventory', 'workInProgress'];

/** One debit and its equal credit, so that the journal balances row by row. The table numbers its own rows. */
@Entity('journal')
export class JournalLine {
  /** Null where a balance is carried to a newly named account. */
  @PrimaryColumn('bigint') posting!: number | null;
  @Column('timestamptz') at!: Instant;
  @Column('timestamptz') recordedAt!: Instant;
  @Column('boolean') correction!: boolean;
  @Column('text') debitRole!: AccountRole;
  @Column('text') creditRole!: AccountRole;
  @Column('text') debitAccount!: string;
  @Column('text') creditAccount!: string;
  @Column('numeric') amount!: Decimal;
  /** The side that is not inventory has a reason code's account, and not the chart's. */
  @Column('boolean') hasOwnAccount!: boolean;
}

/** SQL: what line `t` adds to the balance of a role's account. */
export const changeOf = (role: AccountRole): string =>
  `t.amount * ((t.debit_role = '${role}')::integer - (t.credit_role = '${role}')::integer)`;

/** A line of the slow lane, which numbers its own. */
@Entity('journal')
export class NumberedJournalLine extends JournalLine {
  @Column('bigint') id!: number;
}

/** The names of the accounts. The newest holds, and the earlier ones stay as the record. */
@Entity('chart')
export class Chart extends StoredDocument {
  @Column('jsonb') accounts!: Accounts;
}

export const charts: DocumentType<Chart> = { kind: 'chart', typename: 'JournalAccounts', entity: Chart };

/** SQL for the present names, or null. */
export const PRESENT_ACCOUNTS = '(SELECT accounts FROM chart ORDER BY seq DESC LIMIT 1)';

export async function presentAccounts(db: Queryable): Promise<Accounts> {
  const [row] = await db.query<{ accounts: Accounts | null }>(`SELECT ${PRESENT_ACCOUNTS} AS accounts`);
  return { ...ACCOUNT_ROLES, ...row?.accounts };
}
