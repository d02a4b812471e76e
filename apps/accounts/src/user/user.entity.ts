import type { AccountType, Role } from '@tallyhouse/contracts';
import { StoredDocument } from '@tallyhouse/write-path';
import { Column, Entity } from 'typeorm';

export const ROLE_LABELS: Record<Role, string> = {
  viewer: 'Viewer',
  operator: 'Operator',
  manager: 'Manager',
  admin: 'Admin',
};

@Entity('user_login')
export class User extends StoredDocument {
  @Column('text') name!: string;
  @Column('text') role!: Role;
  @Column('boolean') seesCosts!: boolean;
  @Column('text') accountType!: AccountType;
  @Column('boolean') active!: boolean;
  /** Null for a user who has keys alone. */
  @Column('text', { nullable: true }) passwordHash!: string | null;
}
