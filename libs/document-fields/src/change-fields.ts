import { type Field, type Fields, field, objectType } from '@tallyhouse/collections';
import type { FieldChange } from '@tallyhouse/contracts';
import { groupBy } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { CHANGE_COLUMNS, type DocumentType } from '@tallyhouse/write-path';

const MAX_CHANGES = 1000;

export const changeFields: Fields<FieldChange> = {
  at: field.timestamp('When', 'When it was changed.', { get: (row) => row.at }),
  user: field.relation('UserLogin', 'Who', 'Who changed it.', { get: (row) => row.changedBy }),
  field: field.text('Field', 'What was changed, such as `itemPrice` or `lines[2].quantity`.', {
    get: (row) => row.field,
  }),
  from: field.text('From', 'Its value before, as text. Null if it had none.', { get: (row) => row.before }),
  to: field.text('To', 'Its value afterwards, as text. Null if it has none.', { get: (row) => row.after }),
};

const changeType = objectType<FieldChange>('Change', 'One field of a record, as one write changed it.', changeFields);

function changesTo(kind: string, record: string, context: Context): Promise<FieldChange[] | undefined> {
  return context.load(`changes ${kind}`, record, async (records) => {
    const rows = await context.database.query<FieldChange>(
      `SELECT ${CHANGE_COLUMNS} FROM unnest($2::text[]) AS asked (name), LATERAL (
         SELECT * FROM field_change WHERE kind = $1 AND record = asked.name AND ($3 OR NOT is_cost) ORDER BY id DESC LIMIT ${MAX_CHANGES}
       ) latest ORDER BY id`,
      [kind, records, context.caller.seesCosts],
    );
    return groupBy(rows, (row) => row.record);
  });
}

/** `changeList`, for a record of this type. */
export function changeListField<Row>({ kind }: Pick<DocumentType, 'kind'>, idOf: (row: Row) => string): Field<Row> {
  return field.list(
    changeType,
    'Changes',
    `Who has changed which of its fields, oldest first, up to the latest ${MAX_CHANGES}. Changes of cost are there only for those who may see costs.`,
    { get: async (row, context) => (await changesTo(kind, idOf(row), context)) ?? [] },
  );
}
