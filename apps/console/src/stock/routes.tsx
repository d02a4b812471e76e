import { IconPackages } from '@tabler/icons-react';
import type { Section } from '../kit';
import { StockByProduct } from './by-product';
import { StockHistory } from './history';
import { LotPage } from './lot-page';
import { Reservations } from './reservations';
import { StockByItem } from './stock-items';
import { Valuation } from './valuation';

export const section: Section = {
  nav: [{ group: 'Home', order: 1, label: 'Stock', to: '/stock', icon: IconPackages }],
  routes: [
    { path: '/stock', page: StockByProduct },
    { path: '/stock/items', page: StockByItem },
    { path: '/stock/reservations', page: Reservations },
    { path: '/stock/valuation', page: Valuation, cost: true },
    { path: '/stock/history', page: StockHistory },
    { path: '/stock/lot', page: LotPage },
  ],
};
