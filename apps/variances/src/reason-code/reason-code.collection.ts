import { collection, field, filter } from '@tallyhouse/collections';
import { changeListField } from '@tallyhouse/document-fields';
import { TYPES } from '../variance/variance.entity';
import { reasonCodes } from './reason-code.document';
import { ReasonCode } from './reason-code.entity';

export const reasonCodeCollection = collection<ReasonCode>({
  name: 'reasonCode',
  about: 'A reason that the lines of variances may give.',
  entity: ReasonCode,
  fields: {
    name: field.text('Name', 'What a line gives as its reason.', {
      get: (row) => row.id,
      column: 't.id',
      sort: true,
      filter: true,
    }),
    types: field.plain('[VarianceType!]!', 'Types', 'The types of variance that it is active for.'),
    account: field.text(
      'Account',
      "The journal's account for its gains and losses. Null where they go to the usual ones.",
    ),
    changeList: changeListField(reasonCodes, ({ id }) => id),
  },
  filters: {
    type: filter.option(
      'Type',
      'Keeps the codes that are active for a type.',
      TYPES,
      (types) => `t.types && ${types}::text[]`,
    ),
  },
  search: { text: 't.id' },
  metricScope: { date: 't.created_at' },
});
