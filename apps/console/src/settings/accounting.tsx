import type { ReactNode } from 'react';
import {
  ChangesPanel,
  DataTable,
  DateField,
  Fields,
  FormButton,
  LabeledValues,
  Loaded,
  Only,
  Panel,
  TextField,
  formatDate,
  graphql,
  nodesOf,
  optionsOf,
  useRead,
} from '../kit';
import { SettingsPage } from './settings-page';

const LOCKS = graphql(`
  query Locks {
    periodLockViewConnection(last: 10) {
      edges {
        node {
          through
          note
          recordCreated
          recordCreatedUser {
            name
          }
        }
      }
    }
  }
`);

const ACCOUNTS = graphql(`
  query Accounts {
    journalAccounts {
      inventory
      workInProgress
      costOfSales
      goodsReceived
      gains
      losses
      labor
      overhead
      priceVariance
      buildVariance
    }
  }
`);

const ROLES = optionsOf('JournalEntry.debitRole');

function PeriodLock(): ReactNode {
  const locks = nodesOf(useRead(LOCKS, {}).data?.periodLockViewConnection).toReversed();
  const through = locks[0]?.through;
  const actions = (
    <>
      {through && (
        <FormButton
          label="Unlock"
          title="Open all periods"
          submit="Unlock"
          role="admin"
          mutation="periodUnlock"
          initial={{}}
          done="Periods opened"
        >
          <TextField
            name="note"
            label="Why"
            description="Documents of any date can then be posted, canceled and recosted again."
            first
          />
        </FormButton>
      )}
      <FormButton
        label="Lock a period"
        submit="Lock"
        role="manager"
        mutation="periodLock"
        initial={{}}
        done="Period locked"
      >
        <Fields>
          <DateField
            name="through"
            label="Last locked day"
            description="Only an admin can move it back."
            required
            first
          />
          <TextField name="note" label="Note" />
        </Fields>
      </FormButton>
    </>
  );
  const about = through
    ? `Nothing dated up to ${formatDate(through)} can be posted, canceled or recosted.`
    : 'All periods are open. Lock one when its books are closed.';
  return (
    <Panel title="Period lock" about={about} actions={actions} flush>
      {locks.length > 0 && (
        <DataTable
          label="Latest locks"
          rows={locks}
          columns={[
            { label: 'Locked through', render: (lock) => (lock.through ? formatDate(lock.through) : 'Unlocked') },
            { label: 'Note', field: 'note', optional: true },
            { label: 'Set', field: 'recordCreated', kind: 'moment' },
            { label: 'By', field: 'recordCreatedUser.name' },
          ]}
        />
      )}
    </Panel>
  );
}

function Accounts(): ReactNode {
  return (
    <Loaded query={useRead(ACCOUNTS, {})}>
      {({ journalAccounts }) => {
        const accounts: Record<string, string | null> = { ...journalAccounts };
        const edit = (
          <FormButton
            label="Edit accounts"
            role="admin"
            mutation="journalAccountsUpdate"
            initial={accounts}
            done="Accounts saved"
          >
            <Fields>
              {ROLES.map(({ value, label }) => (
                <TextField key={value} name={value} label={label} required />
              ))}
            </Fields>
          </FormButton>
        );
        return (
          <Panel title="Accounts" about="The names or numbers that the journal books to." actions={edit}>
            <LabeledValues of={accounts} listed values={ROLES.map(({ value, label }) => ({ label, field: value }))} />
          </Panel>
        );
      }}
    </Loaded>
  );
}

export function Accounting(): ReactNode {
  return (
    <SettingsPage>
      <PeriodLock />
      <Only cost>
        <Accounts />
      </Only>
      <ChangesPanel of={{ kind: 'journalAccounts' }} />
    </SettingsPage>
  );
}
