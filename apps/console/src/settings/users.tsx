import type { ReactNode } from 'react';
import {
  ChangesButton,
  CheckField,
  Fields,
  FormButton,
  List,
  PasswordField,
  SelectField,
  Status,
  TextField,
  graphql,
  optionsOf,
} from '../kit';
import { SettingsPage } from './settings-page';

const ROW = graphql(`
  fragment UserRow on UserLogin {
    userLoginUrl
    name
    role
    seesCosts
    active
    hasPassword
    recordCreated
  }
`);

const ROLES = optionsOf('UserLogin.role');

function UserFields({ password }: { password: string }): ReactNode {
  return (
    <>
      <Fields>
        <TextField name="name" label="Name" description="What they sign in with." required first />
        <PasswordField name="password" label="Password" description={password} autoComplete="new-password" />
      </Fields>
      <SelectField
        name="role"
        label="Role"
        description="A viewer reads. An operator does the daily work. A manager also approves and corrects. An admin also manages users and settings."
        options={ROLES}
        required
      />
      <CheckField
        name="seesCosts"
        label="Sees costs"
        description="Purchase prices, valuations and the journal. No role implies this."
      />
      <CheckField
        name="active"
        label="Active"
        description="An inactive user cannot sign in, and their keys stop working."
      />
    </>
  );
}

export function Users(): ReactNode {
  const add = (
    <FormButton
      label="New user"
      primary
      role="admin"
      mutation="userCreate"
      initial={{ role: 'operator', active: true }}
      done="User saved"
    >
      <UserFields password="At least 10 characters. With none, they can only use API keys." />
    </FormButton>
  );
  return (
    <SettingsPage>
      <List
        part="users"
        label="Users"
        collection="userLogin"
        row={ROW}
        sort="name"
        actions={add}
        filters={[
          { name: 'role', label: 'Role', options: ROLES },
          { name: 'active', label: 'Active' },
        ]}
        columns={[
          { label: 'Name', field: 'name', sort: true },
          { label: 'Role', field: 'role', kind: 'option' },
          { label: 'Sees costs', field: 'seesCosts', kind: 'flag' },
          { label: 'Has a password', field: 'hasPassword', kind: 'flag' },
          {
            label: 'Status',
            field: 'active',
            kind: 'status',
            render: ({ active }) => <Status code={active ? 'active' : 'inactive'} />,
          },
          { label: 'Added', field: 'recordCreated', kind: 'date', sort: true },
        ]}
        rowActions={({ userLoginUrl: id, name, role, seesCosts, active }) => (
          <>
            <FormButton
              label="Edit"
              title={`Edit ${name}`}
              small
              role="admin"
              mutation="userUpdate"
              initial={{ id, name, role, seesCosts, active }}
              done="User saved"
            >
              <UserFields password="Leave it blank to keep the present one." />
            </FormButton>
            <ChangesButton of={{ kind: 'userLogin', id: id ?? '' }} name={name} />
          </>
        )}
      />
    </SettingsPage>
  );
}
