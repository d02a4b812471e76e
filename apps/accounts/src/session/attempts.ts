import { Inject, Injectable } from '@nestjs/common';
import { Database } from '@tallyhouse/database';
import { fold } from '@tallyhouse/domain';
import { hashOfSecret } from '../secret';

const WINDOW_MINUTES = 15;
const FAILURES_PER_NAME = 10;
const FAILURES_PER_ADDRESS = 100;

export type Attempt = { right: boolean } | { reason: string; retryAfterSeconds: number };

/** Limits guesses at passwords. The counts are in the database, so all replicas share them. */
@Injectable()
export class Attempts {
  constructor(@Inject(Database) private readonly database: Database) {}

  /** A guess counts as failed until it proves right, so that many sent at once cannot all get in under the limit. */
  async make({ name, address }: { name: string; address?: string }, check: () => Promise<boolean>): Promise<Attempt> {
    // Hashed, because people type passwords into the name field.
    const [byName, byAddress] = [hashOfSecret(`name:${fold(name)}`), hashOfSecret(`address:${address}`)];
    await this.database.query('DELETE FROM password_attempt WHERE expires_at <= now()');
    const wait =
      (address && (await this.count(byAddress, FAILURES_PER_ADDRESS))) || (await this.count(byName, FAILURES_PER_NAME));
    if (wait)
      return { reason: `Too many wrong passwords. Try again in ${Math.ceil(wait / 60)} min.`, retryAfterSeconds: wait };
    if (!(await check())) return { right: false };
    await this.database.query('DELETE FROM password_attempt WHERE subject = $1', [byName]);
    await this.database.query('UPDATE password_attempt SET failures = failures - 1 WHERE subject = $1', [byAddress]);
    return { right: true };
  }

  /** The seconds to wait, or 0 within the limit. */
  private async count(subject: string, limit: number): Promise<number> {
    const [row] = await this.database.query<{ failures: number; seconds: number }>(
      `INSERT INTO password_attempt AS a VALUES ($1, 1, now() + make_interval(mins => $2))
       ON CONFLICT (subject) DO UPDATE SET failures = a.failures + 1
       RETURNING failures, ceil(extract(epoch FROM expires_at - now()))::integer AS seconds`,
      [subject, WINDOW_MINUTES],
    );
    return row && row.failures > limit ? Math.max(1, row.seconds) : 0;
  }
}
