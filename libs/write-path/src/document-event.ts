import type { EventAudit, Message, Topic } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import { type Directory, UnknownRecord } from '@tallyhouse/directory';
import type { Resources } from '@tallyhouse/graph';
import type { DocumentType } from './document-type';
import type { StoredDocument } from './stored-document';

export type DocumentEvent<Doc extends StoredDocument> = NonNullable<DocumentType<Doc>['event']>;

type NotInSchema<Fields> = { [Name in keyof Fields]: "Add this field to the topic's schema" };

/** Declares a record's public event. `own` gives all but its id and stamps, and may only look up the directory. */
export function eventOn<Doc extends StoredDocument, Data extends EventAudit, Own extends Omit<Data, keyof EventAudit>>(
  topic: Topic<Data>,
  own: (document: Doc, directory: Directory) => Own & NoInfer<NotInSchema<Omit<Own, keyof Data>>>,
): DocumentEvent<Doc> {
  return {
    topic,
    of: (document, { directory }) => ({
      id: document.id,
      ...own(document, directory),
      createdAt: document.createdAt,
      createdBy: String(document.createdBy),
      updatedAt: document.updatedAt,
      updatedBy: String(document.updatedBy),
    }),
  };
}

/** The public id of a facility, party, user or integration, if there is one. */
export const publicId = (key: number | null): string | null => (key === null ? null : String(key));

/** The replica that applies a verdict may not yet have read a product that the one that began the step had stored. */
export async function eventMessage(
  event: DocumentEvent<StoredDocument>,
  document: StoredDocument,
  resources: Resources,
  tx: Queryable,
): Promise<Message> {
  const make = (): Message => ({ topic: event.topic, key: document.id, data: event.of(document, resources) });
  try {
    return make();
  } catch (error) {
    if (!(error instanceof UnknownRecord)) throw error;
    await resources.directory.load(tx);
    return resources.directory.resolving(make);
  }
}
