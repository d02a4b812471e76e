import { Controller, Inject } from '@nestjs/common';
import { assetAccountsQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Answers } from '@tallyhouse/messaging';
import { ASSET_ROLES, presentAccounts } from './journal.entity';

@Controller()
export class AccountsController {
  constructor(@Inject(Database) private readonly database: Database) {}

  @Answers(assetAccountsQuestion)
  async assetAccounts(): Promise<string[]> {
    const accounts = await presentAccounts(this.database);
    return ASSET_ROLES.map((role) => accounts[role]);
  }
}
