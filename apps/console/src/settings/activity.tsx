import type { ReactNode } from 'react';
import { CHANGE_COLUMNS, List, graphql, optionsOf } from '../kit';
import { SettingsPage } from './settings-page';

const CHANGE = graphql(`
  fragment RecordChangeRow on RecordChange {
    at
    user {
      name
    }
    kind
    recordName
    field
    from
    to
  }
`);

const SIGN_IN = graphql(`
  fragment SignInRow on SignIn {
    at
    user {
      name
    }
    address
    outcome
  }
`);

const BY_USER_AND_DATE = [
  { name: 'user', label: 'User', pick: 'user' },
  { name: 'at', label: 'Date' },
] as const;

export function Changes(): ReactNode {
  const kinds = optionsOf('RecordChange.kind');
  return (
    <SettingsPage>
      <List
        part="changes"
        label="Changes"
        collection="recordChange"
        row={CHANGE}
        backwards
        empty="Each change to a record is listed here, with who made it."
        filters={[...BY_USER_AND_DATE, { name: 'kind', label: 'Kind of record', options: kinds }]}
        columns={[
          ...CHANGE_COLUMNS.slice(0, 2),
          {
            label: 'Kind of record',
            field: 'kind',
            render: ({ kind }) => kinds.find(({ value }) => value === kind)?.label,
          },
          { label: 'Record', field: 'recordName' },
          ...CHANGE_COLUMNS.slice(2),
        ]}
      />
    </SettingsPage>
  );
}

export function SignIns(): ReactNode {
  return (
    <SettingsPage>
      <List
        part="signIns"
        label="Sign-ins"
        collection="signIn"
        row={SIGN_IN}
        backwards
        empty="Each attempt to sign in with a password is listed here."
        filters={[...BY_USER_AND_DATE, { name: 'outcome', label: 'Outcome', options: optionsOf('SignIn.outcome') }]}
        columns={[
          { label: 'When', field: 'at', kind: 'moment' },
          { label: 'User', field: 'user.name' },
          { label: 'Address', field: 'address' },
          { label: 'Outcome', field: 'outcome', kind: 'option' },
        ]}
      />
    </SettingsPage>
  );
}
