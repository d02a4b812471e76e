import { IconSettings } from '@tabler/icons-react';
import { ExchangeRates } from '../currencies/rates';
import type { Section } from '../kit';
import { Account } from './account';
import { Accounting } from './accounting';
import { Changes, SignIns } from './activity';
import { CompanySettings } from './company';
import { Integrations } from './integrations';
import { AllKeys } from './keys';
import { ReasonCodes } from './reason-codes';
import { Users } from './users';

export const section: Section = {
  nav: [{ group: 'Company', order: 90, label: 'Settings', to: '/settings', icon: IconSettings }],
  routes: [
    { path: '/account', page: Account },
    { path: '/settings', page: CompanySettings },
    { path: '/settings/users', page: Users, role: 'admin' },
    { path: '/settings/keys', page: AllKeys, role: 'admin' },
    { path: '/settings/changes', page: Changes, role: 'admin' },
    { path: '/settings/sign-ins', page: SignIns, role: 'admin' },
    { path: '/settings/accounting', page: Accounting },
    { path: '/settings/rates', page: ExchangeRates },
    { path: '/settings/reasons', page: ReasonCodes },
    { path: '/settings/integrations', page: Integrations },
  ],
};
