import { Refusal, invalid } from '@tallyhouse/domain';
import { type Args, argumentList, described, figure } from '@tallyhouse/graph';
import {
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  getArgumentValues,
  getNamedType,
} from 'graphql';
// Internal, and held by graphql-internals.spec.ts. Nothing public resolves fragments, aliases and @skip as execution does.
import { collectSubfields } from 'graphql/execution/collectFields.js';
import type { Collection } from './collection';
import { facilityKeys, matchAny, within } from './filters';
import type { Listing, Selection } from './listing';
import type { Group } from './spec';
import { NEEDS_COSTS, stringsOf } from './strings';

const MAX_GROUPS = 10_000;
const MAX_DIMENSIONS = 20;
/** PostgreSQL gives no more than 1,664 columns. */
const MAX_METRICS = 1500;
const OPERATORS = new Map([
  ['sum', 'sum'],
  ['mean', 'avg'],
  ['min', 'min'],
  ['max', 'max'],
]);

const COMMON_ARGS = [
  described('How rows combine: `sum`, which is the default, `mean`, `min` or `max`.', 'operator: MetricOption'),
  described("`abs` takes each row's value as positive first.", 'transform: MetricOption'),
  described('Counts only rows dated in this range.', 'dateRange: dateRangeInput'),
  described('Counts only rows at these facilities.', 'facilityUrlList: [String]'),
];

export function summaryDefinitions({ type, spec }: Collection<object>): string[] {
  const metrics = Object.entries({ count: { about: 'The number of records.', args: [] }, ...spec.metrics }).map(
    ([name, metric]) =>
      described(
        'cost' in metric && metric.cost ? `${metric.about} ${NEEDS_COSTS}` : metric.about,
        `${name}${argumentList([...COMMON_ARGS, ...(metric.args ?? [])])}: [Float]`,
      ),
  );
  return [
    described('A word, with or without quotes.', 'scalar MetricOption'),
    described(
      'One group of a summary.',
      `type SummaryGroup @shareable {
      ${described("The group's code or key in each dimension.", 'keys: [String]!')}
      ${described("The group's name in each dimension.", 'labels: [String]!')}
    }`,
    ),
    described(
      `Totals over all ${type} records that pass the filters.`,
      `type ${type}Summary {
      ${described('Set if the summary could not be made. The page itself still comes.', 'errorCode: String')}
      ${described('What to change.', 'errorMessage: String')}
      ${described('The groups, in the order of the numbers in each metric.', 'groups: [SummaryGroup!]')}
      ${described('The figures.', `metrics: ${type}Metrics`)}
    }`,
    ),
    described('Each metric has one number per group, or one in all.', `type ${type}Metrics { ${metrics.join(' ')} }`),
  ];
}

export function summaryField({ type, spec }: Collection<object>): string {
  const names = Object.keys(spec.groups ?? {});
  const args = names.length ? [described(`Dimensions to group by: ${names.join(', ')}.`, 'groupBy: [String]')] : [];
  return described(
    'Totals over the whole filtered set, whatever the page.',
    `summary${argumentList(args)}: ${type}Summary`,
  );
}

interface Requested {
  /** Where the answer goes: the response names of `metrics` and of the metric. */
  path: string;
  name: string;
  args: Args;
}

export interface Summary {
  errorCode: string | null;
  errorMessage: string | null;
  groups: { keys: (string | null)[]; labels: (string | null)[] }[] | null;
  metrics: Map<string, (number | null)[]> | null;
}

export const metricPath = ({ path }: GraphQLResolveInfo): string => `${path.prev?.key}.${path.key}`;

/** Works out all the metrics that the query selects in one statement. */
export async function summarize(listing: Listing<object>, args: Args, info: GraphQLResolveInfo): Promise<Summary> {
  const selection = await listing.select();
  try {
    const names = stringsOf(args['groupBy']);
    const groups = names.map((name) => groupOf(listing.collection, name));
    const requested = requestedMetrics(info);
    if (names.length > MAX_DIMENSIONS || requested.length > MAX_METRICS)
      throw new Refusal(
        'LIMIT_EXCEEDED',
        `A summary has a limit of ${MAX_DIMENSIONS} dimensions and ${figure(MAX_METRICS)} metrics.`,
      );
    const joins = [...new Set(groups.flatMap(({ join }) => join ?? []))];
    const columns = groups.map((group, i) => `(${group.sql(selection)})::text AS g${i}`);
    const obstacles: string[] = [];
    for (const [i, metric] of requested.entries()) {
      const filter = await scopeOf(listing.collection, metric, selection);
      columns.push(
        `${await aggregate(listing.collection, metric, names, joins.length > 0, filter, selection)} AS m${i}`,
      );
      const obstacle = listing.collection.spec.metrics?.[metric.name]?.obstacle?.(selection);
      if (obstacle) obstacles.push(`min(${obstacle}) ${filter}`);
    }
    if (obstacles.length) columns.push(`coalesce(${obstacles.join(', ')}) AS obstacle`);
    const positions = groups.map((_, i) => i + 1).join(', ');
    const rows = await listing.context.database.query<Record<string, string | null>>(
      `SELECT ${[...columns, 'count(*)'].join(', ')} FROM ${selection.from} ${joins.join(' ')} WHERE ${selection.where}
       ${positions && `GROUP BY ${positions} ORDER BY ${positions} LIMIT ${MAX_GROUPS + 1}`}`,
      selection.values,
    );
    if (rows.length > MAX_GROUPS)
      throw new Refusal('LIMIT_EXCEEDED', `A summary has a limit of ${MAX_GROUPS} groups. Add a filter.`);
    const obstacle = rows.find((row) => row['obstacle'])?.['obstacle'];
    if (obstacle) throw invalid(obstacle);
    return {
      errorCode: null,
      errorMessage: null,
      groups: rows.map((row) => {
        const keys = groups.map((_, i) => row[`g${i}`] ?? null);
        return {
          keys,
          labels: keys.map((key, i) => (key === null ? null : (groups[i]?.label?.(key, listing.context) ?? key))),
        };
      }),
      metrics: new Map(requested.map(({ path }, i) => [path, rows.map((row) => numberOf(row[`m${i}`]))])),
    };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { errorCode: error.code, errorMessage: error.message, groups: null, metrics: null };
  }
}

function numberOf(text: string | null | undefined): number | null {
  if (text === null || text === undefined) return null;
  const value = Number(text);
  if (Number.isFinite(value)) return value;
  throw new Refusal(
    'LIMIT_EXCEEDED',
    'A total is over the limit of 1e308. Look for a chain of builds that multiplies a cost.',
  );
}

function groupOf({ spec }: Collection<object>, name: string): Group {
  const groups = new Map(Object.entries(spec.groups ?? {}));
  const group = groups.get(name);
  if (!group)
    throw invalid(`"${name}" is not a dimension of ${spec.name}. Use one of: ${[...groups.keys()].join(', ')}.`);
  return group;
}

function requestedMetrics(info: GraphQLResolveInfo): Requested[] {
  const { schema, fragments, variableValues } = info;
  const children = (type: GraphQLObjectType, nodes: readonly FieldNode[]): [string, readonly FieldNode[]][] => [
    ...collectSubfields(schema, fragments, variableValues, type, nodes),
  ];
  const summaryType = getNamedType(info.returnType) as GraphQLObjectType;
  const metricsType = getNamedType(summaryType.getFields()['metrics']?.type) as GraphQLObjectType;
  return children(summaryType, info.fieldNodes)
    .filter(([, nodes]) => nodes[0]?.name.value === 'metrics')
    .flatMap(([outer, metricsNodes]) =>
      children(metricsType, metricsNodes).flatMap(([inner, [node]]) => {
        const definition = node && metricsType.getFields()[node.name.value];
        return definition
          ? [
              {
                path: `${outer}.${inner}`,
                name: definition.name,
                args: getArgumentValues(definition, node, variableValues),
              },
            ]
          : [];
      }),
    );
}

/** The clause that narrows a metric to its `dateRange` and `facilityUrlList`. */
async function scopeOf({ spec }: Collection<object>, { args }: Requested, selection: Selection): Promise<string> {
  const { context } = selection;
  const scope = [within(spec.metricScope.date, args['dateRange'], selection)];
  if (stringsOf(args['facilityUrlList']).length) {
    const { facilities } = spec.metricScope;
    if (!facilities) throw invalid(`A ${spec.name} is at no facility, so facilityUrlList does not apply.`);
    scope.push(`(${matchAny(facilities, await facilityKeys(args['facilityUrlList'], context), selection)})`);
  }
  return `FILTER (WHERE ${scope.join(' AND ')})`;
}

async function aggregate(
  { spec }: Collection<object>,
  { name, args }: Requested,
  grouped: string[],
  joined: boolean,
  filter: string,
  selection: Selection,
): Promise<string> {
  const { context } = selection;
  const [operatorName = 'sum'] = stringsOf(args['operator']);
  const [transform] = stringsOf(args['transform']);
  const operator = OPERATORS.get(operatorName);
  if (!operator)
    throw invalid(`"${operatorName}" is not an operator. Use one of: ${[...OPERATORS.keys()].join(', ')}.`);
  if (transform && transform !== 'abs') throw invalid(`"${transform}" is not a transform. The only one is abs.`);
  const metric = spec.metrics?.[name];
  if (!metric)
    return operator === 'sum' ? `count(${joined ? 'DISTINCT t.id' : '*'}) ${filter}` : `${operator}(1) ${filter}`;
  if (metric.cost) context.requireCosts(`The metric ${name}`);
  const value = await metric.sql({ ...selection, args }, grouped);
  const result = `round(${operator}(${transform ?? ''}((${value})::numeric)) ${filter}, 6)`;
  return operator === 'sum' ? `coalesce(${result}, 0)` : result;
}
