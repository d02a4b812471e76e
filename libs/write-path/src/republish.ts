import type { Message } from '@tallyhouse/contracts';
import type { Resources } from '@tallyhouse/graph';
import type { Outbox } from '@tallyhouse/messaging';
import { eventMessage } from './document-event';
import type { DocumentType } from './document-type';
import type { StoredDocument } from './stored-document';

const MAX_RECORDS = 500;
/** As stored, which is compressed. */
const MAX_BYTES = 512 * 1024;

/**
 * Sends every record of a type to its public topic again, and yields the size of each batch. A batch is read and
 * queued under the write lock, so an old state can never follow a newer one.
 */
export async function* republish(
  { entity, event }: DocumentType,
  resources: Resources,
  outbox: Outbox,
): AsyncGenerator<number> {
  if (!event) return;
  const table = resources.database.table(entity);
  const sql = `SELECT ${table.select('sized')} FROM (
      SELECT *, sum(stored_bytes) OVER (ORDER BY seq) - stored_bytes AS bytes_ahead
      FROM (SELECT *, pg_column_size(d.*) AS stored_bytes FROM "${table.name}" d WHERE seq > $1 ORDER BY seq LIMIT ${MAX_RECORDS}) next
    ) sized WHERE bytes_ahead < ${MAX_BYTES} ORDER BY seq`;
  for (let after = -1; ;) {
    const sent = await resources.database.exclusively(async (tx) => {
      const documents = await tx.query<StoredDocument>(sql, [after]);
      const messages: Message[] = [];
      for (const document of documents) messages.push(await eventMessage(event, document, resources, tx));
      outbox.publish(tx, messages);
      return documents;
    });
    const last = sent.at(-1);
    if (!last) return;
    after = last.seq;
    yield sent.length;
  }
}
