import type { ReactNode } from 'react';
import { FormButton, List, TextField, graphql } from '../kit';
import { SettingsPage } from './settings-page';

const ROW = graphql(`
  fragment IntegrationRow on Integration {
    integrationId
    name
    recordCreated
    recordCreatedUser {
      name
    }
  }
`);

export function Integrations(): ReactNode {
  const add = (
    <FormButton
      label="New integration"
      primary
      role="admin"
      mutation="integrationCreate"
      initial={{}}
      done="Integration saved"
    >
      <TextField
        name="name"
        label="Name"
        description="It reports through the API under this name, with a key of its own."
        required
        first
      />
    </FormButton>
  );
  return (
    <SettingsPage>
      <List
        part="integrations"
        label="Integrations"
        collection="integration"
        row={ROW}
        sort="name"
        actions={add}
        empty="Register a system, such as your accounting, so that it can report which documents it has taken over."
        columns={[
          { label: 'Name', field: 'name', sort: true },
          { label: 'Integration ID', field: 'integrationId' },
          { label: 'Added', field: 'recordCreated', kind: 'date', sort: true },
          { label: 'Added by', field: 'recordCreatedUser.name' },
        ]}
      />
    </SettingsPage>
  );
}
