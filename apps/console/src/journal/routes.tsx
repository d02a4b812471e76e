import { IconBook2 } from '@tabler/icons-react';
import type { Section } from '../kit';
import { Balances, Journal } from './journal';

export const section: Section = {
  nav: [{ group: 'Company', order: 10, label: 'Journal', to: '/journal', icon: IconBook2, cost: true }],
  routes: [
    { path: '/journal', page: Journal, cost: true },
    { path: '/journal/balances', page: Balances, cost: true },
  ],
};
