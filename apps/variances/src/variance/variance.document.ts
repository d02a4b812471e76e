import { type DocumentType, NO_LEDGER_EFFECT, postedEffect, signedUnits } from '@tallyhouse/write-path';
import { Variance } from './variance.entity';
import { varianceEvent } from './variance.event';

export const variances: DocumentType<Variance> = {
  kind: 'variance',
  typename: 'Variance',
  entity: Variance,
  derived: ['products', 'facilities', 'reasons', 'searchText', 'editedBy', 'date'],
  event: varianceEvent,
  ledgerEffect: ({ type, status, lines }) =>
    status === 'PHSCL_INV_COMMITTED'
      ? postedEffect(type === 'FACILITY_COUNT' ? null : signedUnits(lines, '1'))
      : NO_LEDGER_EFFECT,
};
