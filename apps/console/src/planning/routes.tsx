import { IconRefresh } from '@tabler/icons-react';
import type { Section } from '../kit';
import { REORDER } from './planning';
import { ReorderPage } from './reorder-page';
import { RuleList } from './rule-list';
import { SupplierPriceList } from './supplier-price-list';

export const section: Section = {
  nav: [{ group: 'Sell and buy', order: 11.5, ...REORDER, icon: IconRefresh }],
  routes: [
    { path: '/reorder', page: ReorderPage },
    { path: '/reorder/prices', page: SupplierPriceList },
    { path: '/reorder/rules', page: RuleList },
  ],
};
