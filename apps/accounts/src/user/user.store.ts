import { type Outcome, type Work, save } from '@tallyhouse/documents';
import { claimName } from '../claim-name';
import { endSessionsOf } from '../session/sessions';
import { type User, users } from './user.entity';
import { endsSessions, keepAnAdmin } from './user.rules';

/** The one way in which a saved user changes, so that the rules hold whoever asks. */
export async function changeUser(work: Work, key: number, changes: Partial<User>): Promise<Outcome> {
  const before = await work.load(users, String(key));
  const after = { ...before, ...changes };
  const otherAdmins = await work.query(`SELECT FROM user_login WHERE role = 'admin' AND active AND seq <> $1`, [key]);
  keepAnAdmin(before, after, otherAdmins.length);
  if (after.name !== before.name) claimName(work, work.context.directory.users, after.name, key);
  return { ...save(users, after), statements: endsSessions(before, after) ? [endSessionsOf(key)] : [] };
}
