import { SegmentedControl } from '@mantine/core';
import { decimal } from '@tallyhouse/domain';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  Chart,
  Loaded,
  Panel,
  amountOf,
  dayFromToday,
  formatDate,
  formatMoney,
  graphql,
  readConnection,
  request,
  useAddress,
  useSession,
} from '../kit';
import { ValuedUnits } from '../stock/valued-units';

const VALUE = graphql(`
  query Value {
    valuation {
      value
    }
  }
`);

const POINTS = 30;
const RANGES = [
  { value: '1', label: '30 days' },
  { value: '3', label: '90 days' },
  { value: '12', label: 'Year' },
];

type Point = { day: string; Value: number };

const less = (a: unknown, b: unknown): number => Number(decimal.subtract(amountOf(a), amountOf(b)));

/** Works back from today's value through the journal, which is one query where a valuation per point would be thirty. */
async function readValues(timeZone: string, step: number): Promise<Point[]> {
  const offsets = Array.from({ length: POINTS + 1 }, (_, i) => (i - POINTS) * step);
  const since = (offset: number): string => dayFromToday(timeZone, offset + 1);
  const metrics = offsets.map((offset, i) => `p${i}: inventory(dateRange: { begin: "${since(offset)}" })`).join(' ');
  const [{ valuation }, { summary }] = await Promise.all([
    request(VALUE, {}),
    readConnection<{ summary: { metrics: Record<string, number[]> } }>(
      'journalEntry',
      { recordDate: { begin: since(-POINTS * step) } },
      `summary { metrics { ${metrics} } }`,
    ),
  ]);
  return offsets.map((offset, i) => ({
    day: dayFromToday(timeZone, offset),
    Value: less(valuation?.value, summary.metrics[`p${i}`]?.[0]),
  }));
}

function Headline({ points }: { points: Point[] }): ReactNode {
  const [first, last] = [points[0], points.at(-1)];
  const change = less(last?.Value, first?.Value);
  return (
    <div className="headline">
      <span>{formatMoney(last?.Value)}</span>{' '}
      {first && change !== 0 && (
        <small>
          {change > 0 ? 'Up' : 'Down'} {formatMoney(Math.abs(change))} since {formatDate(first.day)}
        </small>
      )}
    </div>
  );
}

export function ValuationChart(): ReactNode {
  const { timeZone } = useSession().company;
  const { get, set } = useAddress();
  const step = RANGES.find(({ value }) => value === get('step'))?.value ?? '3';
  const query = useQuery({
    queryKey: ['values', timeZone, step],
    queryFn: () => readValues(timeZone, Number(step)),
    placeholderData: (earlier) => earlier,
  });
  const range = (
    <SegmentedControl
      size="xs"
      aria-label="Period"
      data={RANGES}
      value={step}
      onChange={(chosen) => set({ step: chosen })}
    />
  );
  return (
    <Panel title="Stock value" about="On hand, packed and in transit, at cost" actions={range}>
      <Loaded query={query}>
        {(points) => (
          <>
            <Headline points={points} />
            <ValuedUnits />
            <Chart
              label={`Stock value over time, from ${formatMoney(points[0]?.Value)} to ${formatMoney(points.at(-1)?.Value)}`}
              series={['Value']}
              points={points}
            />
          </>
        )}
      </Loaded>
    </Panel>
  );
}
