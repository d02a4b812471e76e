import { oncePerRequest } from '@tallyhouse/collections';
import { SERVICE_NAMES, type ServiceName, changesQuestion } from '@tallyhouse/contracts';
import type { Context } from '@tallyhouse/graph';

const PAGE = 2000;

/** Each service keeps its own changes. One list of them all is a copy, which is brought up to date before it is read. */
export function copyChanges(context: Context): Promise<void> {
  return oncePerRequest(context, 'copyChanges', async () => {
    for (const service of SERVICE_NAMES) await copyFrom(service, context);
  });
}

async function copyFrom(service: ServiceName, { database, peers }: Context): Promise<void> {
  for (;;) {
    const [last] = await database.query<{ id: number | null }>(
      'SELECT max(source_id) AS id FROM record_change WHERE service = $1',
      [service],
    );
    const changes = await peers.ask(service, changesQuestion, { after: last?.id ?? 0, limit: PAGE });
    if (!changes.length) return;
    await database.query(
      `INSERT INTO record_change (service, source_id, kind, record, at, changed_by, field, before, after, is_cost)
       SELECT $1, * FROM json_to_recordset($2) AS sent
         (id bigint, kind text, record text, at timestamptz, "changedBy" integer, field text, before text, after text, "isCost" boolean)
       ON CONFLICT DO NOTHING`,
      [service, JSON.stringify(changes)],
    );
    if (changes.length < PAGE) return;
  }
}
