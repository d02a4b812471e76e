import { extension, field } from '@tallyhouse/collections';
import { MEASURED_ORDERS } from '../past/lead-times';
import { pastOf } from '../past/past-keeper';

const HOW = `from commitment to receipt: the median of its latest ${MEASURED_ORDERS} orders`;

export const supplierPriceExtension = extension('SupplierPrice', {
  measuredLeadDays: field.quantity(
    'Measured lead days',
    `The days that the supplier has really taken, ${HOW} of this product or, with none, of any.`,
    {
      get: async ({ key }, context) => {
        const { directory } = context;
        const { supplier, product } = await directory.resolving(() => directory.supplierPrices.at(Number(key)));
        return (await pastOf(context)).measuredLead(supplier, product);
      },
    },
  ),
});

export const partyExtension = extension('Party', {
  measuredLeadTime: field.quantity('Measured lead time', `The days that it has really taken to deliver, ${HOW}.`, {
    get: async ({ key }, context) => (await pastOf(context)).measuredLead(Number(key), null),
  }),
});
