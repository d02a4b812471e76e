import { type Field, field } from '@tallyhouse/collections';
import { type DocumentRef, documentRef, idInUrl, idOfDocument, kindOfDocument } from '@tallyhouse/domain';

/** A relation that is set only where the row's document is of this type. */
export function documentRelation<Row>(
  type: string,
  label: string,
  about: string,
  documentOf: (row: Row) => DocumentRef | null,
): Field<Row> {
  return field.relation(type, label, about, {
    get: (row) => {
      const document = documentOf(row);
      return document && kindOfDocument(document) === type.toLowerCase() ? idOfDocument(document) : null;
    },
  });
}

/** The documents that can be behind a posting. */
export function postingRelations<Row extends { document: DocumentRef | null }>(): Record<string, Field<Row>> {
  const of = (type: string, label: string): Field<Row> =>
    documentRelation(type, label, `The ${label.toLowerCase()} that caused it, if one did.`, (row) => row.document);
  return {
    documentUrl: field.text('Document URL', 'The URL of the document that caused it, of whatever kind.', {
      get: ({ document }, context) => document && context.url(kindOfDocument(document), idOfDocument(document)),
    }),
    shipment: of('Shipment', 'Shipment'),
    quickTransfer: of('QuickTransfer', 'Quick transfer'),
    variance: of('Variance', 'Variance'),
    build: of('Build', 'Build'),
  };
}

/** The references that a filter's URLs name. Anything else matches nothing. */
export function documentRefsIn(urls: string[]): DocumentRef[] {
  return urls.flatMap((url) => {
    const kind = url.split('/')[3] ?? '';
    const id = idInUrl(kind, url);
    return id === null ? [] : [documentRef(kind, id)];
  });
}
