import { decimal } from '@tallyhouse/domain';
import type { ReactNode } from 'react';
import {
  DataTable,
  Empty,
  FilterBar,
  List,
  Loaded,
  Page,
  Panel,
  SettledInput,
  Tag,
  amountOf,
  graphql,
  optionsOf,
  useAddress,
  useRead,
} from '../kit';
import { KnownAtInput } from './known-at-input';

const ROW = graphql(`
  fragment JournalRow on JournalEntry {
    journalEntryId
    recordDate
    description
    documentUrl
    debitAccount
    creditAccount
    amount
    correction
  }
`);

const BALANCES = graphql(`
  query Balances($range: dateRangeInput, $knownAt: Date) {
    journalEntryViewConnection(recordDate: $range, knownAt: $knownAt) {
      summary(groupBy: ["account"]) {
        groups {
          labels
        }
        metrics {
          amount
        }
      }
    }
  }
`);

function JournalPage({ children }: { children: ReactNode }): ReactNode {
  const tabs = [
    { label: 'Entries', to: '/journal' },
    { label: 'Balances', to: '/journal/balances' },
  ];
  return (
    <Page
      title="Journal"
      about="The debits and credits behind every posting. A line never changes; a correction follows it."
      tabs={tabs}
    >
      {children}
    </Page>
  );
}

export function Journal(): ReactNode {
  return (
    <JournalPage>
      <List
        label="Journal"
        collection="journalEntry"
        row={ROW}
        sort="-recordDate"
        empty="Whatever changes the value of stock is booked here."
        filters={[
          { name: 'role', label: 'Account', options: optionsOf('JournalEntry.debitRole') },
          { name: 'transactionType', label: 'Type', options: optionsOf('JournalEntry.transactionType') },
          { name: 'correction', label: 'Correction' },
          { name: 'recordDate', label: 'Date' },
        ]}
        columns={[
          { label: 'Posting', field: 'description', link: 'documentUrl' },
          { label: 'Date', field: 'recordDate', kind: 'date', sort: true },
          { label: 'Debit', field: 'debitAccount' },
          { label: 'Credit', field: 'creditAccount' },
          {
            label: 'Correction',
            field: 'correction',
            render: (row) => row.correction && <Tag tone="warning">Correction</Tag>,
            optional: true,
          },
          { label: 'Amount', field: 'amount', corner: true, kind: 'money' },
        ]}
      />
    </JournalPage>
  );
}

export function Balances(): ReactNode {
  const { get, set } = useAddress();
  const query = useRead(BALANCES, {
    range: { begin: get('from') || null, end: get('to') || null },
    knownAt: get('knownAt') || null,
  });
  return (
    <JournalPage>
      <Panel flush>
        <FilterBar>
          <SettledInput size="xs" type="date" label="From" value={get('from')} onSettle={(from) => set({ from })} />
          <SettledInput size="xs" type="date" label="To" value={get('to')} onSettle={(to) => set({ to })} />
          <KnownAtInput />
        </FilterBar>
        <Loaded query={query}>
          {({ journalEntryViewConnection: journal }) => {
            const rows = (journal?.summary?.groups ?? []).map(({ labels: [account = null] }, i) => {
              const amount = journal?.summary?.metrics?.amount?.[i] ?? 0;
              return { account, debit: amount >= 0 ? amount : null, credit: amount < 0 ? -amount : null };
            });
            if (!rows.length) return <Empty title="Nothing was booked in this period" />;
            const sum = (side: 'debit' | 'credit'): number =>
              Number(decimal.sum(rows.map((row) => amountOf(row[side]))));
            return (
              <DataTable
                label="Balances"
                rows={rows}
                total={{ account: 'Total', debit: sum('debit'), credit: sum('credit') }}
                columns={[
                  { label: 'Account', field: 'account' },
                  { label: 'Debit', field: 'debit', kind: 'money' },
                  { label: 'Credit', field: 'credit', kind: 'money' },
                ]}
              />
            );
          }}
        </Loaded>
      </Panel>
    </JournalPage>
  );
}
