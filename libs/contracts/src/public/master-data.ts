import { WEIGHT_UNITS } from '@tallyhouse/domain';
import { z } from 'zod';
import { FACILITY_USES, PARTY_ROLES, addressSchema } from '../directory';
import { fact, recordsTopic } from './fact-fields';

export const productsTopic = recordsTopic('products', 'Products, keyed by SKU.', {
  status: z.enum(['PRODUCT_ACTIVE', 'PRODUCT_INACTIVE']).describe('Whether it is in use.'),
  title: fact.text('Its short name.').nullable(),
  description: fact.text('Its longer description.').nullable(),
  category: fact.text('The group that it is reported in.').nullable(),
  manufacturer: fact.text('Who makes it.').nullable(),
  packing: fact.text('Its usual case, such as `12/1`.').nullable(),
  itemPrice: fact.decimal('The selling price of one unit.').nullable(),
  standardCost: fact.decimal('The expected cost of one unit.').nullable(),
  weight: fact.decimal('The weight of one unit, in `weightUnit`.').nullable(),
  weightUnit: z.enum(WEIGHT_UNITS).describe('The unit of `weight` and `neq`.'),
  cbm: fact.decimal('The volume of one unit, in cubic metres.').nullable(),
  neq: fact.decimal('The net explosive quantity of one unit.').nullable(),
  barcodes: fact.list('Codes that scan as this product.', z.string()),
  customFields: fact.list("The company's own fields.", z.object({ name: z.string(), value: z.string() })),
});

export const partiesTopic = recordsTopic('parties', 'Customers, suppliers and carriers.', {
  name: fact.text('Its name.'),
  status: z.enum(['PARTY_ENABLED', 'PARTY_DISABLED']).describe('Whether new documents may name it.'),
  roles: fact.list('What it is to the company.', z.enum(PARTY_ROLES)),
  email: fact.text('Its email address.').nullable(),
  phone: fact.text('Its phone number.').nullable(),
  addresses: fact.list('Its addresses, the default first.', addressSchema),
});

export const facilitiesTopic = recordsTopic('facilities', 'Locations and their sublocations.', {
  name: fact.text('Its name.'),
  status: z.enum(['FACILITY_ACTIVE', 'FACILITY_INACTIVE']).describe('Whether stock may move through it.'),
  parentId: fact.text("A sublocation's location. Null for a location.").nullable(),
  transit: fact.flag('Whether it is the sublocation that holds goods in transit.'),
  allowNegativeStock: fact.flag('Whether more may leave than is on hand.'),
  tracking: z.enum(['NONE', 'LOT', 'SERIAL']).describe('What its stock must be identified by.'),
  quarantine: fact.flag('Whether its stock is held back from sale.'),
  address: addressSchema.describe('Where it is.').nullable(),
  uses: fact.list('What documents may use it for.', z.enum(FACILITY_USES)),
});
