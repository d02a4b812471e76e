import { addressType, field, objectType } from '@tallyhouse/collections';
import { COST_METHOD_LABELS } from '@tallyhouse/contracts';
import type { Reads } from '@tallyhouse/database';
import { changeListField } from '@tallyhouse/document-fields';
import { WEIGHT_UNITS, present } from '@tallyhouse/domain';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import { companies } from './company.document';
import { COMPANY_ID, CompanySettings } from './company.entity';

export const companyType = objectType<CompanySettings>(
  'Company',
  'The settings of the company that this deployment serves.',
  {
    name: field.text('Name', 'What it is called.'),
    timeZone: field.text('Time zone', 'The zone in which its days begin and end.'),
    weightUnit: field.text('Weight unit', `The standard unit of weights. One of: ${WEIGHT_UNITS.join(', ')}.`),
    currency: field.text('Currency', 'The currency of its books, and of every cost, value and sum.'),
    costMethod: field.option('Cost method', 'How new products are costed.', COST_METHOD_LABELS),
    currencyChosen: field.flag(
      'Currency chosen',
      'False until `currency` has been set. Until then it is only assumed.',
    ),
    address: field.nested(addressType, 'Address', 'Its address, for the orders that it sends.'),
    email: field.text('Email', 'Its email address, for the orders that it sends.'),
    phone: field.text('Phone', 'Its telephone number, for the orders that it sends.'),
    taxId: field.text('Tax ID', 'Its tax or registration number, for the orders that it sends.'),
    logo: field.plain('String', 'Logo', 'Its logo, as a `data:` URL.'),
    approvalThreshold: field.money(
      'Approval threshold',
      "A variance worth more needs a second person's approval. Null if none does.",
    ),
    completeFilledOrders: field.flag(
      'Complete filled orders',
      'Whether an order completes itself, moments after all of it has been shipped or received.',
    ),
    changeList: changeListField(companies, () => COMPANY_ID),
  },
);

export async function readCompany(database: Reads): Promise<CompanySettings> {
  const [company] = await database.query<CompanySettings>(
    `SELECT ${database.table(CompanySettings).select('t')} FROM company t`,
  );
  return present(company, 'the company');
}

export const companyPart: GraphPart = {
  definitions: [],
  queries: [described("The company's settings.", 'company: Company')],
  resolvers: {
    Query: {
      // Read afresh: the caller's copy may be from before a change through another gateway.
      company: (_: unknown, __: Args, { database }: Context) => readCompany(database),
    },
  },
};
