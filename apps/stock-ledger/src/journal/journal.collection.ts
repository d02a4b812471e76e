import { type Metric, collection, field, filter, group } from '@tallyhouse/collections';
import { type DocumentRef, codesOf } from '@tallyhouse/domain';
import { DATE_SCALAR } from '@tallyhouse/graph';
import { TransactionType } from '../entry/codes';
import { documentRefsIn, postingRelations } from '../figures/document-relations';
import { TRANSACTION_TYPES } from '../history/labels';
import { KNOWN_AT_ABOUT, knownAtIn } from '../known-at/known-at';
import { isLateLine } from '../known-at/late-facts';
import { ACCOUNT_ROLES, type AccountRole, JournalLine, changeOf } from './journal.entity';

type Row = JournalLine & { id: number; document: DocumentRef | null; description: string | null; type: number | null };

/** Gives each line once per side, so that a summary by account is a trial balance. */
const SIDES = `CROSS JOIN LATERAL (VALUES (t.debit_account, t.debit_role, t.amount), (t.credit_account, t.credit_role, -t.amount)) side (account, role, amount)`;

function balanceOf(role: AccountRole): Metric {
  return {
    about: `Debits less credits of the ${ACCOUNT_ROLES[role].toLowerCase()} account.`,
    sql: (_, grouped) =>
      grouped.some((name) => name === 'account' || name === 'role')
        ? `CASE WHEN side.role = '${role}' THEN side.amount ELSE 0 END`
        : changeOf(role),
  };
}

/** SQL: a late bill moves nothing, so it belongs where its document moved goods. */
const lateBillsAt = (facilities: string): string => `SELECT l.posting FROM entry l JOIN posting p ON p.id = l.posting
  WHERE l.type = ${TransactionType.lateCost} AND EXISTS (
    SELECT FROM posting o JOIN entry e ON e.posting = o.id WHERE o.document = p.document AND e.facility = ANY(${facilities}))`;

export const journalCollection = collection<Row>({
  name: 'journalEntry',
  about:
    'One debit and its equal credit. Lines are only ever added, in the order of their ids, so a stored cursor misses none.',
  cost: true,
  numericId: true,
  entity: JournalLine,
  from: 'journal t LEFT JOIN posting p ON p.id = t.posting',
  select: 't.id, p.document, p.description, p.type',
  order: ['t.id'],
  fields: {
    journalEntryId: field.text('Journal entry ID', "The line's number.", { get: (row) => row.id }),
    postingId: field.text(
      'Posting ID',
      'The posting that it books or corrects. Null where a balance moves to a renamed account.',
      { get: (row) => row.posting },
    ),
    recordDate: field.date('Record date', "The day that it belongs to, which is its posting's.", {
      get: (row) => row.at,
      column: 't.at',
      sort: true,
      filter: true,
    }),
    recordCreated: field.timestamp('Record created', 'When it was added.', {
      get: (row) => row.recordedAt,
      column: 't.recorded_at',
      filter: true,
    }),
    description: field.text('Description', 'What its posting did.', {
      get: (row) => row.description ?? 'Balance carried to a renamed account',
    }),
    transactionType: field.option('Transaction type', "Its posting's kind of action.", TRANSACTION_TYPES, {
      get: (row) => row.type,
      column: 'p.type',
      filter: true,
    }),
    correction: field.flag('Correction', 'Whether it adjusts earlier lines, after a recosting or a cancellation.', {
      column: 't.correction',
      filter: true,
    }),
    debitAccount: field.text('Debit account', 'The account that is debited, as it was named then.'),
    creditAccount: field.text('Credit account', 'The account that is credited, as it was named then.'),
    debitRole: field.option('Debit role', 'What the debited account is for.', ACCOUNT_ROLES),
    creditRole: field.option('Credit role', 'What the credited account is for.', ACCOUNT_ROLES),
    amount: field.money('Amount', 'Always more than zero.'),
    ...postingRelations<Row>(),
  },
  filters: {
    role: filter.option('Account role', 'Keeps lines with one of these roles on either side.', ACCOUNT_ROLES, [
      't.debit_role',
      't.credit_role',
    ]),
    account: filter.anyOf(
      'Account',
      'Keeps lines with one of these accounts on either side.',
      ['t.debit_account', 't.credit_account'],
      (sent) => sent,
    ),
    documentUrl: filter.anyOf('Document', 'Keeps the lines of these documents, by URL.', 'p.document', documentRefsIn),
    knownAt: {
      type: 'Date',
      label: 'Known at',
      about: KNOWN_AT_ABOUT,
      definitions: [DATE_SCALAR],
      where: (sent, { context, bind }) => {
        const knownAt = knownAtIn({ knownAt: sent }, context);
        return knownAt && `NOT ${isLateLine(bind(knownAt))}`;
      },
    },
  },
  metrics: {
    amount: {
      about: "The lines' amounts. Grouped by account or role, debits less credits.",
      sql: (_, grouped) => (grouped.some((name) => name === 'account' || name === 'role') ? 'side.amount' : 't.amount'),
    },
    ...Object.fromEntries(codesOf(ACCOUNT_ROLES).map((role) => [role, balanceOf(role)])),
  },
  groups: {
    account: group.text('side.account', SIDES),
    role: { ...group.option('side.role', ACCOUNT_ROLES), join: SIDES },
    month: group.month('t.at'),
    type: group.option('p.type', TRANSACTION_TYPES),
  },
  metricScope: {
    date: 't.at',
    facilities: (keys) =>
      `(EXISTS (SELECT FROM entry e WHERE e.posting = t.posting AND e.facility = ANY(${keys})) OR t.posting IN (${lateBillsAt(keys)}))`,
  },
});
