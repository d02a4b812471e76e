import { IconBook2, IconCalendarCheck } from '@tabler/icons-react';
import type { Section } from '../kit';
import { Balances, Journal } from './journal';
import { MonthChanges } from './month-changes';
import { MonthEnd } from './month-end';

export const section: Section = {
  nav: [
    { group: 'Company', order: 10, label: 'Journal', to: '/journal', icon: IconBook2, cost: true },
    { group: 'Company', order: 11, label: 'Month end', to: '/month-end', icon: IconCalendarCheck, cost: true },
  ],
  routes: [
    { path: '/journal', page: Journal, cost: true },
    { path: '/journal/balances', page: Balances, cost: true },
    { path: '/month-end', page: MonthEnd, cost: true },
    { path: '/month-end/changes', page: MonthChanges, cost: true },
  ],
};
