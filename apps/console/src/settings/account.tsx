import type { ReactNode } from 'react';
import { Fields, FormButton, LabeledValues, Page, Panel, PasswordField, useSession } from '../kit';
import { signOut } from '../session/session-gate';
import { Keys } from './keys';

export function Account(): ReactNode {
  const session = useSession();
  const changePassword = (
    <FormButton
      label="Change password"
      role="viewer"
      mutation="passwordChange"
      initial={{}}
      done="Password changed"
      onDone={() => void signOut()}
    >
      <Fields>
        <PasswordField name="currentPassword" label="Current password" autoComplete="current-password" first />
        <PasswordField
          name="newPassword"
          label="New password"
          description="At least 10 characters. You then sign in again."
          autoComplete="new-password"
          required
        />
      </Fields>
    </FormButton>
  );
  return (
    <Page title="Your account" actions={changePassword}>
      <Panel>
        <LabeledValues
          of={session}
          listed
          values={[
            { label: 'Name', field: 'name' },
            { label: 'Role', field: 'role', kind: 'option' },
            { label: 'Sees costs', field: 'seesCosts', kind: 'flag' },
          ]}
        />
      </Panel>
      <Keys user={session.url} />
    </Page>
  );
}
