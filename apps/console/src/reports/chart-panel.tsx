import { Skeleton } from '@mantine/core';
import { type ReactNode, Suspense, lazy } from 'react';
import { Panel } from '../kit';
import type { BarsProps } from './bar-chart';

const Bars = lazy(() => import('./bar-chart'));

/** One bar alone compares with nothing, and is left out. */
export function ChartPanel({ about, ...chart }: BarsProps & { about?: string }): ReactNode {
  if (chart.bars.length < 2) return null;
  return (
    <Panel title={chart.label} about={about}>
      <Suspense fallback={<Skeleton h={230} aria-busy />}>
        <Bars {...chart} />
      </Suspense>
    </Panel>
  );
}
