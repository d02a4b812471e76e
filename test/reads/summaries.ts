import { fieldsOf } from '../support/schema';
import { demo } from './demo';
import { type Model, type Row, groupsOf, typeIn } from './model';

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
/** The test adds in floating point, and the API does not. */
const near = (value: number) => [expect.closeTo(value, 5)];

export async function summaryOf(kind: string, metrics: string, filters = '', groupBy: string[] = []) {
  const grouping = groupBy.length ? `(groupBy: ${JSON.stringify(groupBy)})` : '';
  const query = `{ it: ${kind}ViewConnection(first: 1 ${filters}) { summary${grouping} { errorCode errorMessage groups { labels } metrics { ${metrics} } } } }`;
  return (await demo.api.read(query)).it.summary;
}

export function describeSummaries({ kind, summary }: Model, everything: () => Row[]) {
  const metrics = fieldsOf(typeIn(kind, 'summary', 'metrics')).map(({ name }) => name);
  const valuesOf = (metric: string, rows: Row[]) =>
    rows.flatMap((row) => (metric === 'count' ? 1 : (summary.metrics[metric]!(row) ?? [])));

  it.each(metrics)('sums up %s over all rows, under each operator and scope', async (metric) => {
    const rows = everything();
    const values = valuesOf(metric, rows);
    const { dateRange, facilityUrlList } = summary.scopes(rows);
    const answer = await summaryOf(
      kind,
      `sum: ${metric} mean: ${metric}(operator: mean) min: ${metric}(operator: "min") max: ${metric}(operator: max)
      abs: ${metric}(transform: abs) dated: ${metric}(dateRange: ${dateRange[0]}) placed: ${metric}(facilityUrlList: ${facilityUrlList[0]})`,
    );
    expect(answer).toMatchObject({ errorCode: null, errorMessage: null });
    expect(answer.metrics).toEqual({
      sum: near(sum(values)),
      mean: near(sum(values) / values.length),
      min: [Math.min(...values)],
      max: [Math.max(...values)],
      abs: near(sum(values.map(Math.abs))),
      dated: near(sum(valuesOf(metric, rows.filter(dateRange[1])))),
      placed: near(sum(valuesOf(metric, rows.filter(facilityUrlList[1])))),
    });
    for (const [, isIn] of [dateRange, facilityUrlList])
      expect([0, rows.length]).not.toContain(rows.filter(isIn).length);
  });

  it.each(groupsOf(kind))('groups by %s, and the groups add up to the whole', async (dimension) => {
    const members = new Map<unknown, Row[]>();
    for (const row of everything()) {
      for (const label of new Set([summary.groups[dimension]!(row) ?? null].flat()))
        members.set(label, [...(members.get(label) ?? []), row]);
    }
    const answer = await summaryOf(kind, metrics.join(' '), '', [dimension]);
    const byLabel = (metric: string) =>
      new Map(answer.groups.map(({ labels }: Row, i: number) => [labels[0], [answer.metrics[metric][i]]]));
    expect(byLabel('count')).toEqual(new Map([...members].map(([label, rows]) => [label, [rows.length]])));
    const splitsRows = everything().some((row) => Array.isArray(summary.groups[dimension]!(row)));
    for (const metric of metrics.filter((name) => name !== 'count')) {
      expect([sum(answer.metrics[metric])]).toEqual(near(sum(valuesOf(metric, everything()))));
      if (!splitsRows)
        expect(byLabel(metric)).toEqual(
          new Map([...members].map(([label, rows]) => [label, near(sum(valuesOf(metric, rows)))])),
        );
    }
  });
}
