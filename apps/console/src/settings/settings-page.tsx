import type { ReactNode } from 'react';
import { type Destination, type Needs, Page } from '../kit';

const TABS: (Destination & Needs)[] = [
  { label: 'Company', to: '/settings' },
  { label: 'Users', to: '/settings/users', role: 'admin' },
  { label: 'API keys', to: '/settings/keys', role: 'admin' },
  { label: 'Webhooks', to: '/settings/webhooks', role: 'admin' },
  { label: 'Accounting', to: '/settings/accounting' },
  { label: 'Exchange rates', to: '/settings/rates' },
  { label: 'Reason codes', to: '/settings/reasons' },
  { label: 'Integrations', to: '/settings/integrations' },
  { label: 'Changes', to: '/settings/changes', role: 'admin' },
  { label: 'Sign-ins', to: '/settings/sign-ins', role: 'admin' },
];

export function SettingsPage({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page title="Settings" tabs={TABS}>
      {children}
    </Page>
  );
}
