import { Controller, Inject } from '@nestjs/common';
import { type CompanyRecord, type Letterhead, companyQuestion, letterheadQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers } from '@tallyhouse/messaging';
import { readCompany } from './company.query';

@Controller()
export class CompanyController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(companyQuestion)
  async company(): Promise<CompanyRecord> {
    const { logo, ...settings } = await readCompany(this.database);
    return settings;
  }

  @Answers(letterheadQuestion)
  async letterhead(): Promise<Letterhead> {
    const { address, email, phone, taxId, logo, currencyChosen } = await readCompany(this.database);
    return { address, email, phone, taxId, logo, currencyChosen };
  }
}
