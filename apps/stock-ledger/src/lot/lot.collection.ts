import { collection, field, filter } from '@tallyhouse/collections';
import { fold, withoutLotPrefix } from '@tallyhouse/domain';
import type { Lot } from '../stock/stock.entity';

export const lotCollection = collection<Pick<Lot, 'product' | 'lot' | 'expiresOn' | 'madeOn'>>({
  name: 'lot',
  about: 'A lot or serial number of one product, whether or not any of it is left.',
  from: `(SELECT product || ':' || key AS id, * FROM lot) t`,
  select: 't.id, t.product, t.lot, t.expires_on AS "expiresOn", t.made_on AS "madeOn"',
  order: ['t.product', 't.key'],
  fields: {
    product: field.relation('Product', 'Product', "The lot's product.", {
      get: (row) => row.product,
      column: 't.product',
      filter: true,
    }),
    lotId: field.text('Lot ID', 'The lot or serial number.', { get: (row) => row.lot }),
    expiryDate: field.date('Expiry date', 'The last day that it can be sold.', { get: (row) => row.expiresOn }),
    manufactureDate: field.date('Manufacture date', 'When it was made.', { get: (row) => row.madeOn }),
  },
  filters: {
    lotId: filter.anyOf('Lot ID', 'Keeps these lots, in any letter case.', 't.key', (sent) =>
      sent.map((lot) => fold(withoutLotPrefix(lot))),
    ),
    lotIdSearch: filter.contains('Lot ID', 'Keeps the lots that contain this text.', 't.lot', withoutLotPrefix),
  },
  metricScope: { date: 't.first_at' },
});
