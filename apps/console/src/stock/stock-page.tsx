import type { ReactNode } from 'react';
import { Page } from '../kit';

const TABS = [
  { label: 'By product', to: '/stock' },
  { label: 'By location and lot', to: '/stock/items' },
  { label: 'Reservations', to: '/stock/reservations' },
  { label: 'Valuation', to: '/stock/valuation', cost: true },
  { label: 'History', to: '/stock/history' },
];

export function StockPage({ children }: { children: ReactNode }): ReactNode {
  return (
    <Page title="Stock" tabs={TABS}>
      {children}
    </Page>
  );
}
