import { Controller, Inject } from '@nestjs/common';
import {
  type Caller,
  type Credentials,
  type SignInResult,
  authenticateQuestion,
  loginQuestion,
  logoutQuestion,
} from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Directory } from '@tallyhouse/directory';
import { fold } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { hashOfSecret } from '../secret';
import { noteSignIn } from '../sign-in/sign-in.store';
import { isPassword } from '../user/password';
import { Attempts } from './attempts';
import { Sessions } from './sessions';

const CALLER = `
  SELECT u.seq AS "user", u.name, u.role, u.sees_costs AS "seesCosts", json_build_object(
    'name', c.name, 'timeZone', c.time_zone, 'weightUnit', c.weight_unit, 'approvalThreshold', c.approval_threshold::text,
    'currency', c.currency, 'costMethod', c.cost_method
  ) AS company
  FROM user_login u, company c
  WHERE u.active AND u.seq IN (
    SELECT owner FROM api_key WHERE hash = $1 AND revoked_at IS NULL AND id = coalesce($2, id)
    UNION ALL SELECT owner FROM session WHERE hash = $1 AND expires_at > now() AND $2::text IS NULL
  )`;

@Controller()
export class SessionController {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(Directory) private readonly directory: Directory,
    @Inject(Attempts) private readonly attempts: Attempts,
    @Inject(Sessions) private readonly sessions: Sessions,
  ) {}

  @Answers(authenticateQuestion)
  async authenticate({ keyId, secret }: Credentials): Promise<Caller | null> {
    const [caller] = await this.database.query<Caller>(CALLER, [hashOfSecret(secret), keyId]);
    return caller ?? null;
  }

  /** An unknown name, an inactive user and a wrong password take the same steps and get the same answer. */
  @Answers(loginQuestion)
  async login({ name, password, address }: { name: string; password: string; address: string }): Promise<SignInResult> {
    await this.directory.catchUp('accounts');
    const key = this.directory.users.named(name).find((user) => fold(user.name) === fold(name))?.key ?? 0;
    const [user] = await this.database.query<{ hash: string | null }>(
      'SELECT password_hash AS hash FROM user_login WHERE seq = $1 AND active',
      [key],
    );
    const attempt = await this.attempts.make({ name, address, passwordHash: user?.hash }, () =>
      isPassword(password, user?.hash),
    );
    if ('retryAfterSeconds' in attempt) return { code: 'TOO_MANY_ATTEMPTS', ...attempt };
    const session = attempt.right && user?.hash && (await this.sessions.open(key, user.hash));
    await noteSignIn(this.database, key, address, session ? 'SIGNED_IN' : 'REFUSED');
    return session ? { session } : { code: 'UNAUTHENTICATED', reason: 'The name or the password is wrong.' };
  }

  @Answers(logoutQuestion)
  async logout({ token }: { token: string }): Promise<null> {
    await this.sessions.close(token);
    return null;
  }
}
