import { collection, field, filter } from '@tallyhouse/collections';
import { withoutLotPrefix } from '@tallyhouse/domain';
import { LotChange } from './lot-change.entity';

export const lotChangeCollection = collection<LotChange>({
  name: 'lotChange',
  about: "One correction of a lot's dates.",
  entity: LotChange,
  fields: {
    product: field.relation('Product', 'Product', "The lot's product.", {
      get: (row) => row.product,
      column: 't.product',
      filter: true,
    }),
    lotId: field.text('Lot ID', 'The lot or serial number.', { get: (row) => row.lot }),
    oldExpiryDate: field.date('Old expiry date', 'Its expiry date before.', { get: (row) => row.oldExpiresOn }),
    expiryDate: field.date('Expiry date', 'Its expiry date afterwards.', { get: (row) => row.expiresOn }),
    oldManufactureDate: field.date('Old manufacture date', 'Its date of manufacture before.', {
      get: (row) => row.oldMadeOn,
    }),
    manufactureDate: field.date('Manufacture date', 'Its date of manufacture afterwards.', {
      get: (row) => row.madeOn,
    }),
    recordCreated: field.timestamp('Record created', 'When it was corrected.', {
      get: (row) => row.createdAt,
      column: 't.created_at',
      filter: true,
    }),
    recordCreatedUser: field.relation('UserLogin', 'Record created user', 'Who corrected it.', {
      get: (row) => row.createdBy,
    }),
  },
  filters: {
    lotIdSearch: filter.contains(
      'Lot ID',
      'Keeps the corrections of lots that contain this text.',
      't.lot',
      withoutLotPrefix,
    ),
  },
  metricScope: { date: 't.created_at' },
});
