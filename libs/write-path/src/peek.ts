import { idOf, notFound } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { type DocumentType, nounOf } from './document-type';
import type { StoredDocument } from './stored-document';

/**
 * Reads properties of a document that never change. That can be done before its write begins, while other services
 * may still be asked.
 */
export async function peek<Doc extends StoredDocument, Fixed extends keyof Doc & string>(
  context: Context,
  type: DocumentType<Doc>,
  reference: string,
  ...properties: Fixed[]
): Promise<Pick<Doc, Fixed | 'id'>> {
  const id = idOf(type.kind, reference);
  const wanted = ['id', ...properties].map((property) => `"${property}"`).join();
  const found = await context.load(`${type.kind} ${wanted}`, id, async (ids) => {
    const table = context.database.table(type.entity);
    const rows = await context.database.query<Pick<Doc, Fixed | 'id'>>(
      `SELECT ${wanted} FROM (SELECT ${table.select('t')} FROM "${table.name}" t WHERE t.id = ANY($1)) whole`,
      [ids],
    );
    return new Map<string, Pick<Doc, Fixed | 'id'>>(rows.map((row) => [row.id, row]));
  });
  if (!found) throw notFound(nounOf(type), id, 'id');
  return found;
}
