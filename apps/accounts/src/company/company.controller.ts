import { Controller, Inject } from '@nestjs/common';
import { type CompanyRecord, companyQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers } from '@tallyhouse/messaging';
import { readCompany } from './company.query';

@Controller()
export class CompanyController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(companyQuestion)
  company(): Promise<CompanyRecord> {
    return readCompany(this.database);
  }
}
