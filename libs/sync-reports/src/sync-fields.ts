import {
  type Fields,
  type Filter,
  type Query,
  field,
  filter,
  objectType,
  readOptions,
  stringsOf,
} from '@tallyhouse/collections';
import { type Context, described } from '@tallyhouse/graph';
import type { DocumentType, StoredDocument } from '@tallyhouse/write-path';
import { NOT_SYNCED, SYNC_STATUSES, type SyncReport, reportsOf } from './sync-report';

const connectionRelationType = objectType<SyncReport>(
  'ConnectionRelation',
  'What one integration last reported about a document.',
  {
    name: field.text('Integration', "The integration's name.", {
      get: (row, { directory }) => directory.integrations.get(row.integration)?.name,
    }),
    integrationUrl: field.text('Integration URL', "The integration's URL.", {
      get: (row, context) => context.url('integration', row.integration),
    }),
    status: field.option('Sync status', 'How far the document got.', SYNC_STATUSES),
    externalId: field.text('External ID', "The document's id in the other system."),
    syncDate: field.timestamp('Sync date', 'When it was last reported as synced.', { get: (row) => row.syncedAt }),
    errorMessage: field.text('Latest error', 'The last error, which stays after a later success.'),
    errorDate: field.timestamp('Latest error date', 'When the last error was reported.', { get: (row) => row.errorAt }),
    reportDate: field.timestamp('Report date', 'When the last report came.', { get: (row) => row.reportedAt }),
    reportUser: field.relation('UserLogin', 'Report user', 'Who sent the last report.', {
      get: (row) => row.reportedBy,
    }),
  },
);

const keysOf = (sent: unknown, { directory }: Context): Promise<number[]> =>
  directory.keysOf(directory.integrations, stringsOf(sent));

/** `connectionRelation` and its kin, for the collection of this type. */
export function syncFields<Row extends StoredDocument>({ kind }: Pick<DocumentType, 'kind'>): Fields<Row> {
  const reports = (row: Row, context: Context): Promise<SyncReport[]> => reportsOf(kind, row.seq, context);
  return {
    connectionRelation: field.nested(
      connectionRelationType,
      'Integration',
      'The newest report from a downstream system. Null if there is none.',
      {
        args: [described("Looks only at this integration's report.", 'integration: String')],
        get: async (row, context, { integration }) => {
          const all = await reports(row, context);
          if (!integration) return all[0];
          const [key] = await keysOf(integration, context);
          return all.find((each) => each.integration === key);
        },
      },
    ),
    connectionRelationList: field.list(
      connectionRelationType,
      'Integrations',
      'The report of each integration that has sent one, newest first.',
      { get: reports },
    ),
    connectionRelationSyncStatuses: field.option('Sync status', 'The status in the newest report.', SYNC_STATUSES, {
      get: async (row, context) => (await reports(row, context))[0]?.status ?? NOT_SYNCED,
      deprecated: 'Use connectionRelation { status }.',
    }),
    connectionRelationErrorDates: field.timestamp('Latest error date', 'When any integration last reported an error.', {
      get: async (row, context) =>
        (await reports(row, context))
          .flatMap(({ errorAt }) => errorAt ?? [])
          .sort()
          .at(-1),
      deprecated: 'Use connectionRelation { errorDate }.',
    }),
  };
}

/** The filters that go with `syncFields`. */
export function syncFilters({ kind }: Pick<DocumentType, 'kind'>): Record<string, Filter> {
  const reported = async (condition: string, { args, bind, context }: Query): Promise<string> => {
    const named = stringsOf(args['connectionRelationIntegration']);
    const scope = named.length ? `r.integration = ANY(${bind(await keysOf(named, context))})` : 'true';
    return `EXISTS (SELECT FROM sync_report r WHERE r.kind = ${bind(kind)} AND r.document = t.seq AND ${scope} AND ${condition})`;
  };
  return {
    connectionRelationSyncStatuses: {
      ...filter.option(
        'Sync status',
        'Keeps records that an integration has given this status. One with no report is not synced.',
        SYNC_STATUSES,
        'r.status',
      ),
      where: async (value, query, name): Promise<string> => {
        const statuses = readOptions(name, value, SYNC_STATUSES);
        const matching = await reported(`r.status = ANY(${query.bind(statuses)})`, query);
        return statuses.includes(NOT_SYNCED) ? `${matching} OR NOT ${await reported('true', query)}` : matching;
      },
    },
    connectionRelationErrorDates: {
      type: 'dateRangeInput',
      label: 'Latest error date',
      about: "Keeps records by the date of an integration's last error.",
      where: (value, query) =>
        reported(`r.error_at IS NOT NULL AND ${filter.within('r.error_at', value, query)}`, query),
    },
    connectionRelationIntegration: {
      type: '[String]',
      label: 'Integration',
      about: 'Limits the other two sync filters to these integrations. Alone, it keeps what they have reported on.',
      where: async (value, query): Promise<string | null> => {
        if (!(await keysOf(value, query.context)).length) return 'false';
        const { connectionRelationSyncStatuses: statuses } = query.args;
        return stringsOf(statuses).length ? null : reported('true', query);
      },
    },
  };
}
