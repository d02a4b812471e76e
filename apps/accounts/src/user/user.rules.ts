import { Refusal } from '@tallyhouse/domain';
import type { User } from './user.entity';

const isActiveAdmin = ({ role, active }: User): boolean => active && role === 'admin';

/** Somebody must always be able to manage users. */
export function keepAnAdmin(before: User, after: User, otherActiveAdmins: number): void {
  if (otherActiveAdmins > 0 || !isActiveAdmin(before) || isActiveAdmin(after)) return;
  throw new Refusal(
    'WRONG_STATUS',
    `${before.name} is the last active admin. Make another user an admin first.`,
    after.active ? 'role' : 'active',
  );
}

/** Whoever knew the old password, or held a session of a user who is now shut out, has to sign in again. */
export const endsSessions = (before: User, after: User): boolean =>
  !after.active || after.passwordHash !== before.passwordHash;
