import { Center, Modal, Text } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { type ReactNode, useEffect, useSyncExternalStore } from 'react';
import { post, request } from '../api/client';
import { token } from '../api/token';
import { Loaded, graphql, refresh } from '../kit';
import { type Role, type Session, SessionContext } from './session';
import { SignIn, SignInForm } from './sign-in';

const ME = graphql(`
  query Me {
    me {
      userLoginUrl
      name
      role
      seesCosts
    }
    company {
      name
      timeZone
      currency
    }
  }
`);

async function readSession(): Promise<Session> {
  const { me, company } = await request(ME, {});
  return {
    url: me?.userLoginUrl ?? '',
    name: me?.name ?? '',
    role: (me?.role ?? 'viewer') as Role,
    seesCosts: me?.seesCosts ?? false,
    company: { name: company?.name ?? '', timeZone: company?.timeZone ?? 'UTC', currency: company?.currency ?? '' },
  };
}

/** Loads the page anew, so that nothing of this user's stays in memory. */
export async function signOut(): Promise<void> {
  await post('/auth/logout', {}).catch(() => null);
  token.set(null);
  location.assign('/');
}

/** When a session ends, the page stays under the dialog, so a half-entered document survives. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const current = useSyncExternalStore(token.subscribe, token.get);
  const session = useQuery({
    queryKey: ['session'],
    queryFn: readSession,
    enabled: !!current,
    placeholderData: keepPreviousData,
  });
  useEffect(() => token.subscribe(() => void (token.get() && refresh())), []);
  if (!session.data)
    return current ? (
      <Center h="100dvh">
        <Loaded query={session}>{() => null}</Loaded>
      </Center>
    ) : (
      <SignIn />
    );
  return (
    <SessionContext.Provider value={session.data}>
      {children}
      <Modal
        opened={!current}
        onClose={() => location.assign('/')}
        title="Sign in again"
        closeOnClickOutside={false}
        closeOnEscape={false}
        zIndex={300}
        centered
      >
        <Text size="sm" c="dimmed" mb="sm">
          Your session has ended. What you entered on this page is still there.
        </Text>
        <SignInForm name={session.data.name} />
      </Modal>
    </SessionContext.Provider>
  );
}
