import { Module } from '@nestjs/common';
import { ServiceModule } from '@tallyhouse/service';
import { recordChangeCollection } from './change/change.collection';
import { CompanyController } from './company/company.controller';
import { companies } from './company/company.document';
import { companyPart, companyType } from './company/company.query';
import { CompanyResolver } from './company/company.resolver';
import { dataSetMetaPart, dataSetMetaType } from './data-set/data-set.query';
import { exchangeRateCollection } from './exchange-rate/exchange-rate.collection';
import { exchangeRates } from './exchange-rate/exchange-rate.document';
import { ExchangeRateResolver } from './exchange-rate/exchange-rate.resolver';
import { integrationCollection } from './integration/integration.collection';
import { integrations } from './integration/integration.document';
import { IntegrationResolver } from './integration/integration.resolver';
import { KeyCreateResolver, keyCreatePart } from './key/key-create.resolver';
import { apiKeyCollection } from './key/key.collection';
import { apiKeys } from './key/key.document';
import { ApiKeyResolver } from './key/key.resolver';
import { accountsMigration } from './migrations/accounts';
import { auditMigration } from './migrations/audit';
import { completeFilledOrdersMigration } from './migrations/complete-filled-orders';
import { costMethodMigration } from './migrations/cost-method';
import { currenciesMigration } from './migrations/currencies';
import { currencyChosenMigration } from './migrations/currency-chosen';
import { knownAddressMigration } from './migrations/known-address';
import { Attempts } from './session/attempts';
import { SessionController } from './session/session.controller';
import { Sessions } from './session/sessions';
import { FirstAdmin } from './setup/first-admin';
import { SetupLinks } from './setup/setup-links';
import { SetupController } from './setup/setup.controller';
import { signInCollection } from './sign-in/sign-in.collection';
import { userCollection } from './user/user.collection';
import { users } from './user/user.document';
import { mePart } from './user/user.query';
import { UserResolver } from './user/user.resolver';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'accounts',
      migrations: [
        accountsMigration,
        knownAddressMigration,
        auditMigration,
        completeFilledOrdersMigration,
        costMethodMigration,
        currenciesMigration,
        currencyChosenMigration,
      ],
      documents: [users, apiKeys, integrations, companies, exchangeRates],
      collections: [
        userCollection,
        apiKeyCollection,
        integrationCollection,
        recordChangeCollection,
        signInCollection,
        exchangeRateCollection,
      ],
      types: [companyType, dataSetMetaType],
      parts: [mePart, companyPart, dataSetMetaPart, keyCreatePart],
    }),
  ],
  controllers: [CompanyController, SessionController, SetupController],
  providers: [
    UserResolver,
    KeyCreateResolver,
    ApiKeyResolver,
    IntegrationResolver,
    CompanyResolver,
    ExchangeRateResolver,
    Attempts,
    Sessions,
    FirstAdmin,
    SetupLinks,
  ],
  exports: [SetupLinks],
})
export class AccountsModule {}
