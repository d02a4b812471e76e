import { collection, field, filter } from '@tallyhouse/collections';
import { TYPES } from '../variance/variance.entity';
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
