import { IconClipboardCheck } from '@tabler/icons-react';
import type { Section } from '../kit';
import { HOME } from './variance';
import { EditVariance, NewVariance } from './variance-form';
import { VarianceList } from './variance-list';
import { VariancePage } from './variance-page';

export const section: Section = {
  nav: [{ group: 'Warehouse', order: 20, ...HOME, icon: IconClipboardCheck }],
  routes: [
    { path: '/variances', page: VarianceList },
    { path: '/variances/new', page: NewVariance, role: 'operator' },
    { path: '/variances/:id', page: VariancePage },
    { path: '/variances/:id/edit', page: EditVariance, role: 'operator' },
  ],
};
