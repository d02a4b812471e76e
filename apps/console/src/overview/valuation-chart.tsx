import { SegmentedControl } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import {
  Chart,
  Loaded,
  Panel,
  dayFromToday,
  formatMoney,
  graphql,
  readConnection,
  request,
  useAddress,
  useSession,
} from '../kit';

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

/** Works back from today's value through the journal, which is one query where a valuation per point would be thirty. */
async function readValues(timeZone: string, step: number): Promise<{ day: string; Value: number }[]> {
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
    Value: Math.round(((valuation?.value ?? 0) - (summary.metrics[`p${i}`]?.[0] ?? 0)) * 100) / 100,
  }));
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
    <Panel title="Stock value" about="On hand, packed and in transit, at average cost" actions={range}>
      <Loaded query={query}>
        {(points) => (
          <>
            <strong className="headline">{formatMoney(points.at(-1)?.Value)}</strong>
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
