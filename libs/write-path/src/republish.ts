import type { Message, StatePage, Topic } from '@tallyhouse/contracts';
import type { Resources } from '@tallyhouse/graph';
import { Outbox } from '@tallyhouse/messaging';
import { eventMessage } from './document-event';
import type { DocumentType } from './document-type';
import type { StoredDocument } from './stored-document';

const MAX_RECORDS = 500;
/** As stored, which is compressed. */
const MAX_BYTES = 512 * 1024;

/** What can send a compacted topic's current state again. */
export interface StateSource {
  topic: Topic<unknown>;
  /**
   * Sends the batch that follows `after`, for one webhook if that is given. A batch must be read and queued under the
   * write lock, so that an old state can never follow a newer one.
   */
  send(resources: Resources, after: number, webhook?: string): Promise<StatePage>;
}

/** The source of a type's records, if it has a public topic. */
export function documentState({ entity, event }: DocumentType): StateSource[] {
  if (!event) return [];
  const send: StateSource['send'] = (resources, after, webhook) =>
    resources.database.exclusively(async (tx) => {
      const table = resources.database.table(entity);
      const documents = await tx.query<StoredDocument>(
        `SELECT ${table.select('sized')} FROM (
           SELECT *, sum(stored_bytes) OVER (ORDER BY seq) - stored_bytes AS bytes_ahead
           FROM (SELECT *, pg_column_size(d.*) AS stored_bytes FROM "${table.name}" d WHERE seq > $1 ORDER BY seq LIMIT ${MAX_RECORDS}) next
         ) sized WHERE bytes_ahead < ${MAX_BYTES} ORDER BY seq`,
        [after],
      );
      const messages: Message[] = [];
      for (const document of documents)
        messages.push({ ...(await eventMessage(event, document, resources, tx)), webhook });
      resources.provider(Outbox).publish(tx, messages);
      return { count: documents.length, last: documents.at(-1)?.seq ?? null };
    });
  return [{ topic: event.topic, send }];
}
