import type { ServiceDefinition } from '@tallyhouse/service';
import { AuthenticationController } from './key/authentication.controller';
import { apiKeys } from './key/key.entity';
import { accountsMigration } from './migrations/accounts';
import { userCollection } from './user/user.collection';
import { users } from './user/user.entity';

export const accountsModule: ServiceDefinition = {
  name: 'accounts',
  migrations: [accountsMigration],
  documents: [users, apiKeys],
  collections: [userCollection],
  controllers: [AuthenticationController],
};
