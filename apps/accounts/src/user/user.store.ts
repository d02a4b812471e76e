import { type CurrentWrite, type Outcome, save } from '@tallyhouse/write-path';
import { claimName } from '../claim-name';
import { endSessionsOf } from '../session/sessions';
import { users } from './user.document';
import type { User } from './user.entity';
import { endsSessions, keepAnAdmin } from './user.rules';

/** The one way in which a saved user changes, so that the rules hold whoever asks. */
export async function changeUser(write: CurrentWrite, key: number, changes: Partial<User>): Promise<Outcome> {
  const before = await write.load(users, String(key));
  const after = { ...before, ...changes };
  const otherAdmins = await write.query(`SELECT FROM user_login WHERE role = 'admin' AND active AND seq <> $1`, [key]);
  keepAnAdmin(before, after, otherAdmins.length);
  if (after.name !== before.name) claimName(write, write.context.directory.users, after.name, key);
  return { ...save(users, after), statements: endsSessions(before, after) ? [endSessionsOf(key)] : [] };
}
