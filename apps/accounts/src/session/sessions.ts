import { Inject, Injectable } from '@nestjs/common';
import type { Session } from '@tallyhouse/contracts';
import { Database, type Statement } from '@tallyhouse/database';
import { hashOfSecret, newSecret } from '../secret';

/** A long shift. */
const SESSION_HOURS = 12;

export const endSessionsOf = (user: number): Statement => ({
  sql: 'DELETE FROM session WHERE owner = $1',
  values: [user],
});

@Injectable()
export class Sessions {
  constructor(@Inject(Database) private readonly database: Database) {}

  /** Null if the user is inactive, or its password has changed since it was checked. */
  async open(user: number, passwordHash: string): Promise<Session | null> {
    const token = newSecret('ths');
    await this.database.query('DELETE FROM session WHERE expires_at <= now()');
    const [opened] = await this.database.exclusively((tx) =>
      tx.query<{ expiresAt: string }>(
        `INSERT INTO session SELECT $1, seq, now() + make_interval(hours => $2) FROM user_login
         WHERE seq = $3 AND active AND password_hash = $4 RETURNING expires_at AS "expiresAt"`,
        [hashOfSecret(token), SESSION_HOURS, user, passwordHash],
      ),
    );
    return opened ? { token, expiresAt: opened.expiresAt } : null;
  }

  async close(token: string): Promise<void> {
    await this.database.query('DELETE FROM session WHERE hash = $1', [hashOfSecret(token)]);
  }
}
