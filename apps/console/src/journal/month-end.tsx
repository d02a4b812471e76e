import { Anchor } from '@mantine/core';
import { IconLock } from '@tabler/icons-react';
import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import { Link } from 'react-router-dom';
import {
  type Column,
  DataTable,
  Empty,
  FormButton,
  Loaded,
  Notice,
  Panel,
  Tag,
  TextField,
  amountOf,
  formatDate,
  graphql,
  useRead,
  withParams,
} from '../kit';
import { ExportMenu } from '../sheets/export-menu';
import { valuationExport } from '../stock/valuation';
import { JournalExport } from './journal-export';
import { type Month, MonthEndPage, useLocks, useMonth } from './month';
import { MonthChecks } from './month-checks';

const BALANCES = graphql(`
  query MonthBalances($eve: Date, $end: Date, $through: dateRangeInput) {
    opening: valuation(asOf: $eve) {
      inventory: value
      workInProgress
    }
    closing: valuation(asOf: $end) {
      inventory: value
      workInProgress
    }
    journal: journalEntryViewConnection(recordDate: $through) {
      summary {
        metrics {
          inventory
          workInProgress
        }
      }
    }
  }
`);

const SUMMARY = graphql(`
  query MonthSummary($range: dateRangeInput) {
    journalSummary(recordDate: $range) {
      currency
      decimals
      entries {
        lines {
          account
          description
          debit
          credit
        }
      }
    }
  }
`);

const ACCOUNTS: ['inventory' | 'workInProgress', string][] = [
  ['inventory', 'Inventory'],
  ['workInProgress', 'Work in progress'],
];

const sum = (amounts: (number | null)[]): number => Number(decimal.sum(amounts.map(amountOf)));

function Reconciliation({ month: { eve, end } }: { month: Month }): ReactNode {
  const query = useRead(BALANCES, { eve, end, through: { end } });
  const scope = { asOf: end, knownAt: null, location: null };
  const exports = (
    <ExportMenu choices={[false, true].map((byProduct) => valuationExport(scope, 'LOCATION', byProduct))} />
  );
  return (
    <Panel
      title="Valuation and journal"
      about={`What the stock was worth on ${formatDate(end)}, and what the journal held.`}
      actions={exports}
      flush
    >
      <Loaded query={query}>
        {({ opening, closing, journal }) => {
          const rows = ACCOUNTS.map(([role, account]) => ({
            account,
            opening: opening?.[role] ?? 0,
            valuation: closing?.[role] ?? 0,
            journal: journal?.summary?.metrics?.[role]?.[0] ?? 0,
          }));
          const totalOf = (name: 'opening' | 'valuation' | 'journal'): number => sum(rows.map((row) => row[name]));
          return (
            <DataTable
              label="Valuation and journal"
              rows={rows}
              total={{
                account: 'Total',
                opening: totalOf('opening'),
                valuation: totalOf('valuation'),
                journal: totalOf('journal'),
              }}
              columns={[
                { label: 'Account', field: 'account', link: () => withParams('/stock/valuation', { asOf: end }) },
                { label: 'A month before', field: 'opening', kind: 'money' },
                { label: 'Valuation', field: 'valuation', kind: 'money' },
                { label: 'Journal', field: 'journal', kind: 'money' },
                {
                  label: 'Check',
                  corner: true,
                  render: ({ valuation, journal }) =>
                    valuation === journal ? (
                      <Tag tone="good">Agrees</Tag>
                    ) : (
                      <Tag tone="bad">Differs: run tallyhouse verify</Tag>
                    ),
                },
              ]}
            />
          );
        }}
      </Loaded>
    </Panel>
  );
}

function MonthJournal({ month }: { month: Month }): ReactNode {
  const query = useRead(SUMMARY, { range: { begin: month.begin, end: month.end } });
  const about = 'The month as one balanced entry, rounded for your accounting package.';
  return (
    <Panel title="Journal" about={about} actions={<JournalExport month={month} />} flush>
      <Loaded query={query}>
        {({ journalSummary: summary }) => {
          const lines = summary?.entries?.[0]?.lines ?? [];
          if (!lines.length) return <Empty title={`Nothing was booked in ${month.name}`} />;
          const decimals = summary?.decimals ?? 2;
          const format = new Intl.NumberFormat('en-US', {
            minimumFractionDigits: decimals,
            maximumFractionDigits: decimals,
          });
          const side = (label: string, field: 'debit' | 'credit'): Column<(typeof lines)[number]> => ({
            label: `${label} (${summary?.currency})`,
            field,
            kind: 'money',
            render: (line) => line[field] !== null && format.format(line[field]),
          });
          const amount = sum(lines.map(({ debit }) => debit));
          return (
            <DataTable
              label="Journal"
              rows={lines}
              total={{
                account: 'Total',
                description: 'Total',
                debit: amount,
                credit: sum(lines.map(({ credit }) => credit)),
              }}
              columns={[
                {
                  label: 'Account',
                  field: 'account',
                  detail: ({ account, description }) => description !== account && description,
                },
                side('Debit', 'debit'),
                side('Credit', 'credit'),
              ]}
            />
          );
        }}
      </Loaded>
    </Panel>
  );
}

export function MonthEnd(): ReactNode {
  const month = useMonth();
  const locks = useLocks();
  const through = locks?.at(-1)?.through ?? '';
  const isLocked = through >= month.end;
  const lock = locks && !isLocked && month.isOver && (
    <FormButton
      key={month.key}
      label={`Lock ${month.name}`}
      submit="Lock"
      primary
      role="manager"
      mutation="periodLock"
      initial={{ through: month.end }}
      done={`${month.name} is locked`}
    >
      <TextField
        name="note"
        label="Note"
        description={`Nothing dated up to ${formatDate(month.end)} can then be posted, canceled or recosted. Only an admin can open it again.`}
        first
      />
    </FormButton>
  );
  return (
    <MonthEndPage actions={lock}>
      {isLocked && (
        <Notice color="green" icon={<IconLock />} p="sm" role="status">
          {month.name} is closed: the books are locked through {formatDate(through)}. An admin can open them under{' '}
          <Anchor component={Link} to="/settings/accounting" inherit underline="always">
            Settings
          </Anchor>
          .
        </Notice>
      )}
      <Reconciliation month={month} />
      <MonthChecks month={month} />
      <MonthJournal month={month} />
    </MonthEndPage>
  );
}
