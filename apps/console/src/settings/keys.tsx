import { type ReactNode, useState } from 'react';
import {
  FormButton,
  List,
  PickerField,
  Secret,
  Status,
  StepButton,
  TextField,
  type WriteResult,
  graphql,
  request,
  warn,
} from '../kit';
import { SettingsPage } from './settings-page';

const ROW = graphql(`
  fragment KeyRow on ApiKey {
    apiKeyUrl
    apiKeyId
    name
    revoked
    recordCreated
    user {
      name
    }
  }
`);

const CREATE = graphql(`
  mutation KeyCreate($input: ApiKeyCreateInput!) {
    apiKeyCreate(input: $input) {
      __typename
      ... on ApiKeyCreated {
        secret
      }
      ... on MutationFailure {
        code
        reason
        path
      }
    }
  }
`);

/** One user's keys, or with no user, everyone's. */
export function Keys({ user }: { user?: string }): ReactNode {
  const [secret, setSecret] = useState<string | null>(null);
  async function create(input: { name: string }, idempotencyKey: string): Promise<WriteResult> {
    const { apiKeyCreate: result } = await request(CREATE, { input: { ...input, idempotencyKey } });
    if (result.__typename === 'MutationFailure') return { refusal: result };
    if (result.__typename === 'ApiKeyCreated') setSecret(result.secret);
    else warn('The key was made, but its secret was lost on the way', 'Revoke it, and make another.');
    return { objects: [] };
  }
  const add = (
    <FormButton label="New key" primary role="viewer" submit="Make key" mutation={create} initial={{}} done="Key made">
      <TextField name="name" label="What it is for" placeholder="Web shop" required first />
      {!user && (
        <PickerField
          name="user"
          label="Acts as"
          placeholder="You"
          description="A key may do what its user may."
          source={{ collection: 'userLogin', label: 'name' }}
        />
      )}
    </FormButton>
  );
  return (
    <>
      {secret && (
        <Secret
          title="Copy the new key now. It is not shown again."
          secret={secret}
          hideLabel="Hide the key"
          onHide={() => setSecret(null)}
        />
      )}
      <List
        part="keys"
        label="API keys"
        collection="apiKey"
        row={ROW}
        where={{ user }}
        sort="-recordCreated"
        actions={add}
        empty="A key lets a program use the API."
        filters={[{ name: 'revoked', label: 'Revoked' }]}
        columns={[
          { label: 'Name', field: 'name', sort: true },
          { label: 'Key ID', field: 'apiKeyId' },
          ...(user ? [] : [{ label: 'Acts as', field: 'user.name' } as const]),
          { label: 'Made', field: 'recordCreated', kind: 'date', sort: true },
          {
            label: 'Status',
            field: 'revoked',
            kind: 'status',
            render: ({ revoked }) => <Status code={revoked ? 'revoked' : 'active'} />,
          },
        ]}
        rowActions={({ apiKeyUrl, name, revoked }) =>
          !revoked && (
            <StepButton
              label="Revoke"
              small
              danger
              role="viewer"
              mutation="apiKeyRevoke"
              input={{ id: apiKeyUrl ?? '' }}
              confirm={`Whatever uses "${name}" stops working, for good.`}
              done="Key revoked"
            />
          )
        }
      />
    </>
  );
}

export const AllKeys = (): ReactNode => (
  <SettingsPage>
    <Keys />
  </SettingsPage>
);
