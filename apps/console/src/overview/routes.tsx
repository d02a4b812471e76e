import { IconLayoutDashboard } from '@tabler/icons-react';
import type { Section } from '../kit';
import { OpeningStock } from './opening-stock';
import { Overview } from './overview';

export const section: Section = {
  nav: [{ group: 'Home', order: 0, label: 'Overview', to: '/', icon: IconLayoutDashboard }],
  routes: [
    { path: '/', page: Overview },
    { path: '/opening-stock', page: OpeningStock, role: 'operator' },
  ],
};
