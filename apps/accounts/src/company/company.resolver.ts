import { Resolver } from '@nestjs/graphql';
import { type Decide, Write, save } from '@tallyhouse/documents';
import { filled, given } from '@tallyhouse/domain';
import { COMPANY_ID, companies } from './company.entity';
import { type UpdateInput, updateInput } from './company.inputs';

@Resolver()
export class CompanyResolver {
  @Write({ about: "Changes the company's settings.", input: updateInput, role: 'admin' })
  companyUpdate({ name, timeZone, weightUnit, approvalThreshold }: UpdateInput): Decide {
    const changes = { ...filled({ name, timeZone, weightUnit }), ...given({ approvalThreshold }) };
    return async (work) => save(companies, { ...(await work.load(companies, COMPANY_ID)), ...changes });
  }
}
