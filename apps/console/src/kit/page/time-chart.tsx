import { ChartTooltip, CompositeChart } from '@mantine/charts';
import type { ReactNode } from 'react';
import { formatDate, formatQuantity } from '../table/format';

export interface TimeChartProps {
  label: string;
  /** An ISO day, and a number for each series by its label. */
  points: ({ day: string } & Record<string, unknown>)[];
  /** A second series gets the right axis. */
  series: string[];
  /** Whether a value holds until the next point. */
  stepped?: boolean;
}

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });
const short = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', timeZone: 'UTC' });
const DAY = 86_400_000;

export default function TimeChart({ label, points, series, stepped }: TimeChartProps): ReactNode {
  const data = points.map((point) => ({ ...point, time: Date.parse(point.day) }));
  const [first = 0, last = 0] = [data[0]?.time, data.at(-1)?.time];
  const step = Math.max(1, Math.ceil((last - first) / DAY / 6)) * DAY;
  const ticks = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);
  const axis = { width: 44, tickFormatter: (value: number) => compact.format(value) };
  const lines = series.map((name, i) =>
    i
      ? { name, color: 'orange.8', type: 'line' as const, yAxisId: 'right' }
      : { name, color: 'brand.6', type: 'area' as const },
  );
  return (
    <div role="img" aria-label={label}>
      <CompositeChart
        h={230}
        data={data}
        dataKey="time"
        series={lines}
        curveType={stepped ? 'stepAfter' : 'monotone'}
        withDots={false}
        withLegend={series.length > 1}
        withRightYAxis={series.length > 1}
        tickLine="none"
        gridColor="gray.2"
        strokeDasharray={0}
        areaProps={{ fillOpacity: 0.12 }}
        xAxisProps={{
          type: 'number',
          domain: [first, last],
          ticks,
          tickFormatter: (time: number) => short.format(time),
        }}
        yAxisProps={axis}
        rightYAxisProps={axis}
        tooltipProps={{
          content: ({ label: time, payload }) =>
            typeof time === 'number' && (
              <ChartTooltip
                label={formatDate(new Date(time).toISOString())}
                payload={payload}
                series={lines}
                valueFormatter={formatQuantity}
              />
            ),
        }}
      />
    </div>
  );
}
