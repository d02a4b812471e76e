import { Button, Paper, PasswordInput, Stack, Text, TextInput, Title } from '@mantine/core';
import { useDocumentTitle } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useLocation, useNavigate } from 'react-router-dom';
import { post, request } from '../api/client';
import { token } from '../api/token';
import { Problem, announce, graphql, newKey, write } from '../kit';
import { Brand } from '../shell/brand';

const ARRIVAL = graphql(`
  query Arrival {
    me {
      name
      role
    }
    facilityViewConnection(first: 1) {
      edges {
        cursor
      }
    }
    productViewConnection(first: 1) {
      edges {
        cursor
      }
    }
  }
`);

type Entries = Record<string, string>;

function Entrance({ title, about, children }: { title: string; about: string; children: ReactNode }): ReactNode {
  useDocumentTitle(`${title} · Tallyhouse`);
  return (
    <main className="entrance">
      <Paper p="xl" w="100%" maw={400} shadow="xl" radius="lg">
        <Stack>
          <Brand />
          <div>
            <Title order={1}>{title}</Title>
            <Text c="dimmed" size="sm" mt={4}>
              {about}
            </Text>
          </div>
          {children}
        </Stack>
      </Paper>
    </main>
  );
}

interface CredentialsProps {
  action: string;
  send: (entries: Entries) => Promise<void>;
  children: ReactNode;
}

function Credentials({ action, send, children }: CredentialsProps): ReactNode {
  const { mutate, error, isPending } = useMutation({ mutationFn: send, networkMode: 'always' });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        mutate(Object.fromEntries(new FormData(event.currentTarget)) as Entries);
      }}
    >
      <Stack>
        {children}
        {error && <Problem>{error.message}</Problem>}
        <Button type="submit" loading={isPending}>
          {action}
        </Button>
      </Stack>
    </form>
  );
}

async function enter(path: string, body: object): Promise<void> {
  token.set((await post<{ token: string }>(path, body)).token);
}

export function SignInForm({ name }: { name?: string }): ReactNode {
  return (
    <Credentials action="Sign in" send={(entries) => enter('/auth/login', entries)}>
      <TextInput
        name="name"
        label="Name"
        autoComplete="username"
        autoCapitalize="none"
        defaultValue={name}
        readOnly={!!name}
        autoFocus={!name}
        required
        withAsterisk={false}
      />
      <PasswordInput name="password" label="Password" autoComplete="current-password" required withAsterisk={false} />
    </Credentials>
  );
}

export function SignIn(): ReactNode {
  return (
    <Entrance
      title="Sign in"
      about="New here? Ask your admin for a password, or open the set-up link that the server printed."
    >
      <SignInForm />
    </Entrance>
  );
}

export function SetUp(): ReactNode {
  const { hash } = useLocation();
  const navigate = useNavigate();
  async function send({ password, again }: Entries): Promise<void> {
    if (password !== again) throw new Error('The two passwords differ. Type them again.');
    await enter('/auth/setup', { token: hash.slice(1), password });
    const { me, facilityViewConnection, productViewConnection } = await request(ARRIVAL, {});
    // A company that has records already may have programs that complete its orders.
    if (me?.role === 'admin' && !facilityViewConnection?.edges.length && !productViewConnection?.edges.length)
      await write('companyUpdate', { completeFilledOrders: true }, newKey());
    announce(`Password set. You sign in as ${me?.name}.`, 8000);
    navigate('/', { replace: true });
  }
  const common = { autoComplete: 'new-password', required: true, withAsterisk: false };
  return (
    <Entrance title="Welcome" about="Choose a password for your account. This link works once.">
      <Credentials action="Set password" send={send}>
        <PasswordInput name="password" label="Password" description="At least 10 characters." autoFocus {...common} />
        <PasswordInput name="again" label="Password again" {...common} />
      </Credentials>
    </Entrance>
  );
}
