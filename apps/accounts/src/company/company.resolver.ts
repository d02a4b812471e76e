import { Resolver } from '@nestjs/graphql';
import { filled, given } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { companies } from './company.document';
import { COMPANY_ID } from './company.entity';
import { type UpdateInput, requireKnownToPostgres, updateInput } from './company.inputs';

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
      weightUnit,
      approvalThreshold,
      completeFilledOrders,
      ...unread
    }: UpdateInput,
    context: Context,
  ): Promise<Decide> {
    allRead(unread);
    if (timeZone) await requireKnownToPostgres(context, timeZone);
    const changes = {
      ...filled({ name, timeZone, currency, costMethod, weightUnit, completeFilledOrders }),
      ...given({ address, email, phone, taxId, approvalThreshold }),
    };
    return async (write) => {
      const company = await write.load(companies, COMPANY_ID);
      // Only the ledger knows whether another zone would disturb the locked period.
      const isMoved = timeZone && timeZone !== company.timeZone;
      return save(companies, { ...company, ...changes }, isMoved ? [{ op: 'timeZone', to: timeZone }] : []);
    };
  }
}
