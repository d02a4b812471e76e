import type { ReactNode } from 'react';
import { ChangesButton, ChecksField, FormButton, List, TextField, graphql, labelOf, optionsOf } from '../kit';
import { SettingsPage } from './settings-page';

const ROW = graphql(`
  fragment ReasonRow on ReasonCode {
    name
    types
    account
  }
`);

const TYPES = optionsOf('Variance.type');
const types = (
  <ChecksField name="types" label="Offered on" description="With none ticked, it is retired." options={TYPES} />
);
const account = (
  <TextField
    name="account"
    label="Account"
    description="Where the journal books its gains and losses from now on. Leave it blank for the usual accounts."
  />
);

export function ReasonCodes(): ReactNode {
  const add = (
    <FormButton
      label="New reason code"
      primary
      role="manager"
      mutation="reasonCodeSet"
      initial={{ types: TYPES.map(({ value }) => value) }}
      done="Reason code saved"
    >
      <TextField name="name" label="Name" required first />
      {types}
      {account}
    </FormButton>
  );
  return (
    <SettingsPage>
      <List
        part="reasons"
        label="Reason codes"
        collection="reasonCode"
        row={ROW}
        sort="name"
        actions={add}
        empty="A reason code says why stock was changed, such as breakage or a miscount."
        columns={[
          { label: 'Name', field: 'name', sort: true },
          {
            label: 'Offered on',
            field: 'types',
            wide: true,
            render: (row) => row.types.map(labelOf).join(', ') || 'Retired',
          },
          { label: 'Account', field: 'account', optional: true },
        ]}
        rowActions={(row) => (
          <>
            <FormButton
              label="Edit"
              title={`Edit ${row.name}`}
              small
              role="manager"
              mutation="reasonCodeSet"
              initial={row}
              update
              done="Reason code saved"
            >
              {types}
              {account}
            </FormButton>
            <ChangesButton of={{ kind: 'reasonCode', id: row.name ?? '' }} name={row.name} />
          </>
        )}
      />
    </SettingsPage>
  );
}
