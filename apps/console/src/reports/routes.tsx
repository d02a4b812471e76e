import { IconReportAnalytics } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Navigate } from 'react-router-dom';
import { type Section, useSession } from '../kit';
import { LateOrders } from './late-orders';
import { Margin } from './margin';
import { OnTime } from './on-time';
import { SlowStock } from './slow-stock';
import { StockAge } from './stock-age';

const FirstReport = (): ReactNode => <Navigate replace to={useSession().seesCosts ? 'margin' : 'slow-stock'} />;

export const section: Section = {
  nav: [{ group: 'Home', order: 5, label: 'Reports', to: '/reports', icon: IconReportAnalytics }],
  routes: [
    { path: '/reports', page: FirstReport },
    { path: '/reports/margin', page: Margin, cost: true },
    { path: '/reports/slow-stock', page: SlowStock },
    { path: '/reports/stock-age', page: StockAge },
    { path: '/reports/late-orders', page: LateOrders },
    { path: '/reports/on-time', page: OnTime },
  ],
};
