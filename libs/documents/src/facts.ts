import type { AuditFacts, ItemFacts, LineFacts, Message, Topic } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import { type Directory, UnknownRecord } from '@tallyhouse/directory';
import type { Resources } from '@tallyhouse/graph';
import type { DocumentType } from './document-type';
import { type DocumentLine, type LineItem, lineUnits } from './lines';
import type { StoredDocument } from './stored-document';

export type Facts<Doc extends StoredDocument> = NonNullable<DocumentType<Doc>['facts']>;

/** Declares a record's public event. `own` gives all but its id and stamps, and may only look up the directory. */
export function factsOn<Doc extends StoredDocument, Data extends AuditFacts>(
  topic: Topic<Data>,
  own: (document: Doc, directory: Directory) => NoInfer<Omit<Data, keyof AuditFacts>>,
): Facts<Doc> {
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

export function itemFacts(item: LineItem, { products }: Directory): ItemFacts {
  return {
    sku: products.at(item.product).sku,
    packing: item.packing || null,
    lotId: item.lot || null,
    expiryDate: item.expiresOn ?? null,
    manufactureDate: item.madeOn ?? null,
    sublocationId: publicId(item.sublocation),
  };
}

export function lineFacts(line: DocumentLine, directory: Directory): LineFacts {
  return { ...itemFacts(line, directory), quantity: line.quantity, units: lineUnits(line), unitPrice: line.unitPrice };
}

/** The replica that applies a verdict may not yet have read a product that the one that began the step had stored. */
export async function factsMessage(
  facts: Facts<StoredDocument>,
  document: StoredDocument,
  resources: Resources,
  tx: Queryable,
): Promise<Message> {
  const make = (): Message => ({ topic: facts.topic, key: document.id, data: facts.of(document, resources) });
  try {
    return make();
  } catch (error) {
    if (!(error instanceof UnknownRecord)) throw error;
    await resources.directory.load(tx);
    return resources.directory.resolving(make);
  }
}
