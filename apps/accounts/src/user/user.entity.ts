import type { AccountType, Role } from '@tallyhouse/contracts';
import { type DocumentType, StoredDocument } from '@tallyhouse/documents';
import { Column, Entity } from 'typeorm';

@Entity('user_login')
export class User extends StoredDocument {
  @Column('text') name!: string;
  @Column('text') role!: Role;
  @Column('boolean') seesCosts!: boolean;
  @Column('text') accountType!: AccountType;
}

export const users: DocumentType<User> = {
  kind: 'userlogin',
  typename: 'UserLogin',
  entity: User,
  toRecord: ({ seq, name, accountType }) => ({ kind: 'user', key: seq, name, accountType }),
};
