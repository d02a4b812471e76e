import { type RowFields, field, objectType } from '@tallyhouse/collections';
import { ORDER_TYPES } from '@tallyhouse/contracts';
import { decimal } from '@tallyhouse/domain';
import { resolveOrder } from '@tallyhouse/lines';
import { CONSOLIDATION, type Shipment } from '../shipment/shipment.entity';
import { fulfilmentsOf } from './fulfilment.store';
import { DISCREPANCY_KINDS, type Discrepancy, discrepanciesOf } from './progress.rules';

const discrepancyType = objectType<Discrepancy>(
  'ShipmentDiscrepancy',
  'A product that came or went in another quantity than expected.',
  {
    product: field.relation('Product', 'Product', 'The product.', { get: (row) => row.product }),
    kind: field.option('Kind', 'How it differs.', DISCREPANCY_KINDS),
    expectedUnits: field.quantity('Expected units', 'What was ordered. On a transfer with no order, what was sent.'),
    actualUnits: field.quantity('Actual units', "The units on this shipment and on its order's earlier posted ones."),
    difference: field.quantity('Difference', 'Actual less expected units.', {
      get: (row) => decimal.subtract(row.actualUnits, row.expectedUnits),
    }),
  },
);

export const orderFields: RowFields<Shipment> = {
  order: field.relation('Order', 'Order', 'The order that it is for.', {
    get: (row) => row.orderId,
    column: 't.order_id',
  }),
  orderType: field.option('Order type', "Its order's type.", ORDER_TYPES, { column: 't.order_type', filter: true }),
  orderOrderDate: field.date('Order date', "Its order's date.", {
    get: (row) => row.orderDate,
    column: 't.order_date',
    filter: true,
  }),
  discrepancies: field.list(
    discrepancyType,
    'Discrepancies',
    "Where this shipment and its order's earlier ones differ from the order, or a closed transfer from what it sent.",
    {
      get: async (row, context) => {
        if (row.consolidationStatus === CONSOLIDATION) return [];
        if (!row.orderId) return discrepanciesOf(row, null, []);
        const [order, siblings] = await Promise.all([
          resolveOrder(context, row.orderId),
          fulfilmentsOf(context, row.orderId),
        ]);
        return discrepanciesOf(row, order, siblings);
      },
    },
  ),
};
