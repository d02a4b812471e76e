import { Resolver } from '@nestjs/graphql';
import { field, objectType } from '@tallyhouse/collections';
import type { Statement } from '@tallyhouse/database';
import { changeListField } from '@tallyhouse/document-fields';
import { type Instant, codesOf, filled, fold, invalid } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, type InputField, described, input } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { awaitSlowLane } from '../store/locks';
import { ACCOUNT_ROLES, ASSET_ROLES, type AccountRole, type Accounts, charts, presentAccounts } from './journal.entity';

const ROLES = codesOf(ACCOUNT_ROLES);

const CHART_ID = 'accounts';

const about = (role: AccountRole): string => `The account for ${ACCOUNT_ROLES[role].toLowerCase()}.`;

const accountsInput = input.mutation(
  'JournalAccountsInput',
  "Codes or names from the company's chart of accounts. What is left out stays.",
  Object.fromEntries(ROLES.map((role) => [role, input.name(about(role)).optional()])) as Record<
    AccountRole,
    InputField<string | null | undefined>
  >,
);

export const accountsType = objectType<Accounts>('JournalAccounts', 'The accounts that new journal lines use.', {
  ...Object.fromEntries(
    ROLES.map((role) => [role, field.text<Accounts>(ACCOUNT_ROLES[role], about(role), { get: (row) => row[role] })]),
  ),
  changeList: changeListField(charts, () => CHART_ID),
});

export const accountsPart: GraphPart = {
  definitions: [],
  queries: [described('The accounts that new journal lines use.', 'journalAccounts: JournalAccounts')],
  resolvers: { Query: { journalAccounts: (_: unknown, __: Args, { database }: Context) => presentAccounts(database) } },
};

@Resolver()
export class AccountsResolver {
  @Write({
    about:
      "Names the journal's accounts. Old lines keep their names, and the inventory and WIP balances are carried to the new ones.",
    input: accountsInput,
    role: 'admin',
  })
  journalAccountsUpdate(sent: Partial<Record<AccountRole, string | null>>): Decide {
    return async (work) => {
      await awaitSlowLane(work, work.context.resources.database);
      const old = await presentAccounts(work);
      const accounts = { ...old, ...filled(Object.fromEntries(ROLES.map((role) => [role, sent[role]]))) };
      const ofReasons = await work.query<{ account: string }>(
        `SELECT account FROM entry WHERE account IS NOT NULL UNION SELECT account FROM stock_count WHERE account IS NOT NULL`,
      );
      for (const asset of ASSET_ROLES) {
        const isSame = (account: string): boolean => fold(account) === fold(accounts[asset]);
        const clash =
          ROLES.find((role) => role !== asset && isSame(accounts[role])) ??
          (ofReasons.some(({ account }) => isSame(account)) && 'a reason code');
        if (clash)
          throw invalid(
            `${asset} needs an account of its own, or it could not equal the valuation. It is also given for ${clash}.`,
            asset,
          );
      }
      const statements = ASSET_ROLES.filter((role) => old[role] !== accounts[role]).map((role) =>
        carryOver(role, old[role], accounts[role], work.stamp.at),
      );
      const edits = [{ type: charts, id: CHART_ID, before: old, after: accounts }];
      return { ...save(charts, { ...(await work.create(charts)), accounts }), statements, edits };
    };
  }
}

function carryOver(role: AccountRole, from: string, to: string, at: Instant): Statement {
  return {
    sql: `INSERT INTO journal (at, recorded_at, correction, debit_role, credit_role, debit_account, credit_account, amount)
      SELECT $4, $4, false, $1, $1, CASE WHEN held > 0 THEN $3 ELSE $2 END, CASE WHEN held > 0 THEN $2 ELSE $3 END, abs(held)
      FROM (SELECT sum(amount * ((debit_role = $1)::integer - (credit_role = $1)::integer)) AS held FROM journal) balance WHERE held <> 0`,
    values: [role, from, to, at],
  };
}
