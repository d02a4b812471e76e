import { type Field, field } from '@tallyhouse/collections';
import type { StoredDocument } from '@tallyhouse/write-path';

/** Pads each run of digits, so that 99 comes before 100, and 891-2 before 891-10. `idOrderMigration` indexes it. */
const ID_ORDER = String.raw`regexp_replace(regexp_replace(t.id, '[0-9]+', '00000000000\&', 'g'), '0*([0-9]{12,})', '\1', 'g')`;

/** The id of a document, which is a number or one that the caller chose. */
export function idField<Row extends StoredDocument>(
  label: string,
  options: Pick<field.FieldOptions<Row, string>, 'filter' | 'html'> = {},
): Field<Row> {
  const about = 'The id that people use. The numbers in it sort by their value.';
  return field.text<Row>(label, about, { get: (row) => row.id, column: 't.id', sort: ID_ORDER, ...options });
}

/** The id of a record that is always numbered. */
export function numberField<Row extends StoredDocument>(label: string, about = 'Its number.'): Field<Row> {
  return field.text<Row>(label, about, { get: (row) => row.id, column: 't.id', sort: 't.seq', filter: true });
}
