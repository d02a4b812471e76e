import type { ReactNode } from 'react';
import { FilterBar, Page, Panel } from '../kit';

const TABS = [
  { label: 'Margin', to: '/reports/margin', cost: true },
  { label: 'Slow stock', to: '/reports/slow-stock' },
  { label: 'Stock age', to: '/reports/stock-age' },
  { label: 'Late orders', to: '/reports/late-orders' },
  { label: 'Suppliers on time', to: '/reports/on-time' },
];

interface ReportPageProps {
  about: string;
  /** They apply to all that follows, so they come first. */
  filters: ReactNode;
  children: ReactNode;
}

export function ReportPage({ about, filters, children }: ReportPageProps): ReactNode {
  return (
    <Page title="Reports" about={about} tabs={TABS}>
      <Panel flush>
        <FilterBar>{filters}</FilterBar>
      </Panel>
      {children}
    </Page>
  );
}
