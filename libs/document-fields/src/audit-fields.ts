import { type Fields, field } from '@tallyhouse/collections';
import type { DocumentType, Stamp, StoredDocument } from '@tallyhouse/write-path';
import { changeListField } from './change-fields';

/** When a record was made and last changed, and by whom, and for a type that can be edited each change. */
export function auditFields<Row extends StoredDocument>(edited?: Pick<DocumentType, 'kind'>): Fields<Row> {
  return {
    ...(edited && { changeList: changeListField<Row>(edited, ({ id }) => id) }),
    recordCreated: field.timestamp('Record created', 'When the record was made.', {
      get: (row) => row.createdAt,
      column: 't.created_at',
      sort: true,
      filter: true,
    }),
    recordLastUpdated: field.timestamp('Record last updated', 'When the record last changed.', {
      get: (row) => row.updatedAt,
      column: 't.updated_at',
      sort: true,
      filter: true,
    }),
    recordCreatedUser: field.relation('UserLogin', 'Record created user', 'Who made the record.', {
      get: (row) => row.createdBy,
    }),
    recordLastUpdatedUser: field.relation('UserLogin', 'Record last updated user', 'Who last changed the record.', {
      get: (row) => row.updatedBy,
    }),
  };
}

/** `<step>TransactionTimestamp` and `<step>TransactionUser`. `done` reads like "packed". */
export function stampFields<Row>(step: string, done: string, get: (row: Row) => Stamp | null | undefined): Fields<Row> {
  return {
    [`${step}TransactionTimestamp`]: field.timestamp(
      `When ${done}`,
      `When it was recorded as ${done}, whatever date the step was given.`,
      { get: (row) => get(row)?.at },
    ),
    [`${step}TransactionUser`]: field.relation('UserLogin', `Who ${done} it`, `Who recorded it as ${done}.`, {
      get: (row) => get(row)?.user,
    }),
  };
}
