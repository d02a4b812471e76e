import { ChartTooltip, CompositeChart } from '@mantine/charts';
import { useMediaQuery } from '@mantine/hooks';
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
const long = new Intl.DateTimeFormat(undefined, { month: 'short', year: 'numeric', timeZone: 'UTC' });
const DAY = 86_400_000;

/** Round marks that take in zero and all the values. Both axes get four steps, so they share the grid's lines. */
function axisOf(values: unknown[]): { ticks: number[]; domain: [number, number] } {
  const numbers = values.map((value) => Number(value ?? 0));
  const [low, high] = [Math.min(0, ...numbers), Math.max(0, ...numbers)];
  const unit = 10 ** Math.floor(Math.log10((high - low || 1) / 4));
  const steps = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15].map((times) => times * unit);
  const step = steps.find((each) => (Math.floor(low / each) + 4) * each >= high) ?? 20 * unit;
  const bottom = Math.floor(low / step);
  return { ticks: [0, 1, 2, 3, 4].map((i) => (bottom + i) * step), domain: [bottom * step, (bottom + 4) * step] };
}

export default function TimeChart({ label, points, series, stepped }: TimeChartProps): ReactNode {
  const data = points.map((point) => ({ ...point, time: Date.parse(point.day) }));
  const [first = 0, last = 0] = [data[0]?.time, data.at(-1)?.time];
  const marks = useMediaQuery('(max-width: 47.99em)') ? 3 : 6;
  const step = Math.max(1, Math.ceil((last - first) / DAY / marks)) * DAY;
  const ticks = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);
  const [left, right] = series.map((name) => ({
    width: 44,
    tickFormatter: (value: number) => compact.format(value),
    ...axisOf(points.map((point) => point[name])),
  }));
  const lines = series.map((name, i) =>
    i
      ? { name, color: 'orange.8', type: 'line' as const, yAxisId: 'right' }
      : { name, color: 'brand.6', type: 'area' as const },
  );
  return (
    <div className="chart" role="img" aria-label={label}>
      <CompositeChart
        h="100%"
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
          tickFormatter: (time: number) => (step > 45 * DAY ? long : short).format(time),
        }}
        composedChartProps={{ margin: { top: 10 } }}
        yAxisProps={left}
        rightYAxisProps={right}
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
