import { WEIGHT_UNITS } from '@tallyhouse/domain';
import { z } from 'zod';
import { COST_METHODS } from '../cost-methods';
import { FACILITY_USES, PARTY_ROLES, addressSchema } from '../directory';
import { TRACKING } from '../ledger-operations';
import { eventField, recordsTopic } from './event-fields';

export const productsTopic = recordsTopic('products', 'Products, keyed by SKU.', {
  status: z.enum(['PRODUCT_ACTIVE', 'PRODUCT_INACTIVE']).describe('Whether it is in use.'),
  title: eventField.text('Its short name.').nullable(),
  description: eventField.text('Its longer description.').nullable(),
  category: eventField.text('The group that it is reported in.').nullable(),
  manufacturer: eventField.text('Who makes it.').nullable(),
  mfgProductId: eventField.text("The manufacturer's own code for it.").nullable(),
  notes: eventField.text('Notes for the company alone.').nullable(),
  packing: eventField.text('Its usual case, such as `12/1`.').nullable(),
  itemPrice: eventField.decimal('The selling price of one unit.').nullable(),
  standardCost: eventField.decimal('The expected cost of one unit.').nullable(),
  costMethod: z.enum(COST_METHODS).describe('How it is costed now.').optional(),
  weight: eventField.decimal('The weight of one unit, in `weightUnit`.').nullable(),
  weightUnit: z.enum(WEIGHT_UNITS).describe('The unit of `weight` and `neq`.'),
  cbm: eventField.decimal('The volume of one unit, in cubic metres.').nullable(),
  neq: eventField.decimal('The net explosive quantity of one unit.').nullable(),
  tracking: z.enum(TRACKING).describe("What its stock must be identified by. Null: the location's applies.").nullish(),
  barcodes: eventField.list('Codes that scan as this product.', z.string()),
  customFields: eventField.list("The company's own fields.", z.object({ name: z.string(), value: z.string() })),
});

export const partiesTopic = recordsTopic('parties', 'Customers, suppliers and carriers.', {
  name: eventField.text('Its name.'),
  status: z.enum(['PARTY_ENABLED', 'PARTY_DISABLED']).describe('Whether new documents may name it.'),
  roles: eventField.list('What it is to the company.', z.enum(PARTY_ROLES)),
  email: eventField.text('Its email address.').nullable(),
  phone: eventField.text('Its phone number.').nullable(),
  addresses: eventField.list('Its addresses, the default first.', addressSchema),
  contactName: eventField.text('Whom to write to there.').nullish(),
  currency: eventField.text("The currency that it trades in. Null: the company's.").nullish(),
  defaultTerms: eventField.text('The terms of its new orders.').nullish(),
  leadTime: z.int().describe('The days that it usually takes to deliver.').nullish(),
  notes: eventField.text('Notes for staff.').nullish(),
});

export const exchangeRatesTopic = recordsTopic('exchange-rates', 'The table of rates, keyed like `EUR-2026-04-02`.', {
  currency: eventField.text('The foreign currency.'),
  date: eventField.day('The first day that it applies to.'),
  rate: eventField
    .decimal("Units of the company's currency for one of this. Null once it has been removed.")
    .nullable(),
});

export const facilitiesTopic = recordsTopic('facilities', 'Locations and their sublocations.', {
  name: eventField.text('Its name.'),
  status: z.enum(['FACILITY_ACTIVE', 'FACILITY_INACTIVE']).describe('Whether stock may move through it.'),
  parentId: eventField.text("A sublocation's location. Null for a location.").nullable(),
  transit: eventField.flag('Whether it is the sublocation that holds goods in transit.'),
  allowNegativeStock: eventField.flag('Whether more may leave than is on hand.'),
  tracking: z.enum(TRACKING).describe('What its stock must be identified by.'),
  quarantine: eventField.flag('Whether its stock is held back from sale.'),
  address: addressSchema.describe('Where it is.').nullable(),
  uses: eventField.list('What documents may use it for.', z.enum(FACILITY_USES)),
});
