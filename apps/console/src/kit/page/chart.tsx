import { Skeleton } from '@mantine/core';
import { type ReactNode, Suspense, lazy } from 'react';
import type { TimeChartProps } from './time-chart';

// The charting library is a third of the console, and a phone at the dock never needs it.
const TimeChart = lazy(() => import('./time-chart'));

export function Chart(props: TimeChartProps): ReactNode {
  return (
    <Suspense fallback={<Skeleton h={230} aria-busy />}>
      <TimeChart {...props} />
    </Suspense>
  );
}
