import { createContext, useContext } from 'react';

/** In rising order: each role may do what those before it may. */
export const ROLES = ['viewer', 'operator', 'manager', 'admin'] as const;
export type Role = (typeof ROLES)[number];

export interface Session {
  url: string;
  name: string;
  role: Role;
  seesCosts: boolean;
  company: { name: string; timeZone: string; currency: string };
}

/** What something on the screen needs of the user. The API decides; this only hides what it would refuse. */
export interface Needs {
  role?: Role;
  cost?: boolean;
}

export const SessionContext = createContext<Session | null>(null);

export function useSession(): Session {
  const session = useContext(SessionContext);
  if (!session) throw new Error('No one is signed in.');
  return session;
}

export function useAllowed(): (needs: Needs) => boolean {
  const session = useSession();
  return ({ role = 'viewer', cost = false }) =>
    ROLES.indexOf(session.role) >= ROLES.indexOf(role) && (session.seesCosts || !cost);
}
