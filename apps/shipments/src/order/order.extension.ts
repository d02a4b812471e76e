import { extension, field } from '@tallyhouse/collections';
import { fulfilmentsOf } from './fulfilment.store';

export const orderExtension = extension('Order', {
  shipmentList: field.relations('Shipment', 'Shipments', 'Its shipments, oldest first, canceled ones too.', {
    get: async ({ key }, context) => (await fulfilmentsOf(context, key)).map(({ id }) => id),
  }),
});
