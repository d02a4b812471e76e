import type { DocumentType } from '@tallyhouse/write-path';
import { User } from './user.entity';

export const users: DocumentType<User> = {
  kind: 'userlogin',
  typename: 'UserLogin',
  entity: User,
  toRecord: ({ seq, name, accountType }) => ({ kind: 'user', key: seq, name, accountType }),
};
