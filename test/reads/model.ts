import { fieldsOf, schema, typeAt } from '../support/schema';
import { WHILE_LOADING, ago, by, days, local } from './demo';

export type Row = any;

/** A filter's value, what it keeps (by name, or by a test of each row), and any other filters to send with it. */
export type FilterCase = [value: string, keeps: string[] | ((row: Row) => unknown), beside?: string];

/** What one collection should show of the demo. Its tables are functions, because their dates count from the load. */
export interface Model {
  kind: string;
  /** What `nameOf`, the filters' tests and the summary's need of each row. */
  select: string;
  nameOf(row: Row): string;
  /** Filters that leave one row, and that row's fields, worked out from the demo's inputs. */
  examples(): [filters: string, fields: Record<string, unknown>][];
  filters(rows: Row[]): Record<string, FilterCase[]>;
  summary: {
    /** Null where a row does not count. */
    metrics: Record<string, (row: Row) => number | null>;
    /** The labels of the groups that a row is in. */
    groups: Record<string, (row: Row) => unknown>;
    /** A `dateRange` and a `facilityUrlList`, each with a test of the rows in it. */
    scopes(rows: Row[]): Record<'dateRange' | 'facilityUrlList', [string, (row: Row) => unknown]>;
  };
}

const SUFFIX = 'ViewConnection';
export const KINDS = fieldsOf(schema.getQueryType()).flatMap(({ name }) =>
  name.endsWith(SUFFIX) ? [name.slice(0, -SUFFIX.length)] : [],
);
export const connectionOf = (kind: string) => schema.getQueryType()!.getFields()[kind + SUFFIX]!;
export const typeIn = (kind: string, ...path: string[]) => typeAt(schema.getQueryType()!, kind + SUFFIX, ...path);
export const filtersOf = (kind: string) =>
  connectionOf(kind).args.filter(({ name }) => !['first', 'after', 'last', 'before', 'sort'].includes(name));

const listedIn = (description?: string | null) => /by: ([^.]+)\./.exec(description ?? '')?.[1]!.split(', ') ?? [];
export const sortsOf = (kind: string) =>
  listedIn(connectionOf(kind).args.find(({ name }) => name === 'sort')?.description);
export const groupsOf = (kind: string) =>
  listedIn(fieldsOf(typeIn(kind)).find(({ name }) => name === 'summary')!.args[0]?.description);

export const PLACE = '{ name location { name } }';
export const LINES = 'itemList { edges { node { product { productId category } } } }';
export const linesOf = (row: Row): Row[] => row.itemList.edges.map(({ node }: Row) => node);
export const isAt = (place: Row, name: string) => place?.name === name || place?.location.name === name;
export const monthOf = (date: string) => local(date).toFormat('yyyy-MM');
export const isWithin = (date: string | null, from: number, to: number) =>
  !!date && date.slice(0, 10) >= ago(from) && date.slice(0, 10) <= ago(to);

export const lineGroups = {
  product: (row: Row) => linesOf(row).map(({ product }) => product.productId),
  category: (row: Row) => linesOf(row).map(({ product }) => product.category),
};

/** One case for each code of an option. */
export const each = (field: string, ...codes: string[]): FilterCase[] =>
  codes.map((code) => [`"${code}"`, (row) => row[field] === code]);

/** Everything is recorded on one day, so only a moment can part the rows. */
export function sinceLatest(rows: Row[], field: string): [string, (row: Row) => boolean] {
  const latest = rows
    .map((row) => row[field])
    .sort((a, b) => Date.parse(a) - Date.parse(b))
    .at(-1);
  return [`{ begin: "${latest}" }`, (row) => row[field] === latest];
}

export const AUDIT = 'recordCreated recordLastUpdated';
export const auditFilters = (rows: Row[]): Record<string, FilterCase[]> => ({
  recordCreated: [sinceLatest(rows, 'recordCreated'), [`{ end: "${ago(1)}" }`, []]],
  recordLastUpdated: [sinceLatest(rows, 'recordLastUpdated')],
});

export const FAILED_SYNC = {
  connectionRelation: {
    name: 'Bookkeeping',
    status: '##crStatusError',
    errorMessage: 'Account 5010 is archived',
    errorDate: WHILE_LOADING,
    syncDate: null,
    reportUser: by('connector'),
  },
  connectionRelationList: [{ name: 'Bookkeeping' }],
  connectionRelationSyncStatuses: '##crStatusError',
  connectionRelationErrorDates: WHILE_LOADING,
};

export function syncFilters(
  nameOf: Model['nameOf'],
  synced: string[],
  failed: string,
  partly: string,
  skipped: string,
): Record<string, FilterCase[]> {
  const reported = [...synced, failed, partly, skipped];
  return {
    connectionRelationSyncStatuses: [
      ['"##crStatusPushed"', synced],
      ['"##crStatusError"', [failed]],
      ['"##crStatusPartiallySynced"', [partly]],
      ['"##crStatusSkipped"', [skipped]],
      ['"##crStatusNotPushed"', (row) => !reported.includes(nameOf(row))],
    ],
    connectionRelationErrorDates: [
      [days(0, -1), [failed, partly]],
      [days(9, 1), []],
    ],
    connectionRelationIntegration: [['["Bookkeeping", "Web shop"]', reported]],
  };
}
