import { BarChart } from '@mantine/charts';
import type { ReactNode } from 'react';

export interface BarsProps {
  label: string;
  /** A name, and a number for each series by its label. */
  bars: ({ name: string } & Record<string, unknown>)[];
  series: string[];
  format: (value: number) => string;
}

const COLORS = ['brand.6', 'orange.6'];
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export default function Bars({ label, bars, series, format }: BarsProps): ReactNode {
  return (
    <div className="chart" role="img" aria-label={label}>
      <BarChart
        h="100%"
        data={bars}
        dataKey="name"
        series={series.map((name, i) => ({ name, color: COLORS[i] }))}
        withLegend={series.length > 1}
        tickLine="none"
        gridColor="gray.2"
        strokeDasharray={0}
        maxBarWidth={56}
        valueFormatter={format}
        yAxisProps={{ width: 44, tickFormatter: (value: number) => compact.format(value) }}
      />
    </div>
  );
}
