import { createHash } from 'node:crypto';
import { Resolver } from '@nestjs/graphql';
import { filled, given } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { readLogo } from '@tallyhouse/pdf';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { companies } from './company.document';
import { COMPANY_ID, type CompanySettings } from './company.entity';
import { type UpdateInput, requireKnownToPostgres, updateInput } from './company.inputs';
import { requireNoRates } from './currency.rules';

/** What the list of changes says in place of the image. */
const logoOf = ({ logo }: CompanySettings): object => ({
  logo: logo && `image ${createHash('sha256').update(logo).digest('hex').slice(0, 8)}`,
});

@Resolver()
export class CompanyResolver {
  @Write({ about: "Changes the company's settings.", input: updateInput, role: 'admin' })
  async companyUpdate(
    {
      name,
      timeZone,
      currency,
      costMethod,
      address,
      email,
      phone,
      taxId,
      logo: sentLogo,
      weightUnit,
      approvalThreshold,
      completeFilledOrders,
      ...unread
    }: UpdateInput,
    context: Context,
  ): Promise<Decide> {
    allRead(unread);
    if (timeZone) await requireKnownToPostgres(context, timeZone);
    if (currency && currency !== context.caller.company.currency) await requireNoRates(context, currency);
    const logo = typeof sentLogo === 'string' ? await readLogo(sentLogo, 'logo') : sentLogo;
    const changes = {
      ...(currency && { currencyChosen: true }),
      ...filled({ name, timeZone, currency, costMethod, weightUnit, completeFilledOrders }),
      ...given({ address, email, phone, taxId, logo, approvalThreshold }),
    };
    return async (write) => {
      const company = await write.load(companies, COMPANY_ID);
      // Only the ledger knows whether another zone would disturb the locked period.
      const isMoved = timeZone && timeZone !== company.timeZone;
      const changed = { ...company, ...changes };
      return {
        ...save(companies, changed, isMoved ? [{ op: 'timeZone', to: timeZone }] : []),
        edits: [{ type: { kind: companies.kind }, id: COMPANY_ID, before: logoOf(company), after: logoOf(changed) }],
      };
    };
  }
}
