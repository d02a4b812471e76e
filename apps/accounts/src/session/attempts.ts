import { Inject, Injectable } from '@nestjs/common';
import { Database } from '@tallyhouse/database';
import { fold } from '@tallyhouse/domain';
import { hashOfSecret } from '../secret';

const WINDOW_MINUTES = 15;
const KNOWN_DAYS = 90;
const FAILURES = { fromAddress: 100, forNameFromAddress: 10, forNameFromStrangers: 100 };

interface Guess {
  name: string;
  address?: string;
  passwordHash: string | null | undefined;
}

export type Attempt = { right: boolean } | { reason: string; retryAfterSeconds: number };

/**
 * Limits guesses at passwords. Guesses at other names, or from elsewhere, shut a user out only at addresses that
 * it has not signed in from. The counts are in the database, so all replicas share them.
 */
@Injectable()
export class Attempts {
  constructor(@Inject(Database) private readonly database: Database) {}

  /**
   * A guess counts as failed until it proves right, so that many sent at once cannot all get in under the limit.
   * A caller who is already signed in has no `address`, and a count that nobody else can raise.
   */
  async make({ name, address, passwordHash }: Guess, check: () => Promise<boolean>): Promise<Attempt> {
    // Hashed, because people type passwords into the name field.
    const pair = hashOfSecret(`pair:${address ?? ''} ${fold(name)}`);
    // A name's counts are of guesses at its present password, so a new one starts afresh.
    const own = hashOfSecret(`${pair} ${passwordHash ?? ''}`);
    // In this order, so that one name that is already shut out no longer counts against its address.
    const limits = new Map([[own, FAILURES.forNameFromAddress]]);
    if (address && !(await this.isKnown(pair))) {
      limits.set(hashOfSecret(`address:${address}`), FAILURES.fromAddress);
      limits.set(hashOfSecret(`name:${fold(name)} ${passwordHash ?? ''}`), FAILURES.forNameFromStrangers);
    }

    await this.database.query('DELETE FROM password_attempt WHERE expires_at <= now()');
    for (const [subject, limit] of limits) {
      const wait = await this.count(subject, limit);
      if (wait)
        return {
          reason: `Too many wrong passwords. Try again in ${Math.ceil(wait / 60)} min.`,
          retryAfterSeconds: wait,
        };
    }
    if (!(await check())) return { right: false };
    await this.database.query('DELETE FROM password_attempt WHERE subject = $1', [own]);
    for (const subject of limits.keys())
      await this.database.query('UPDATE password_attempt SET failures = failures - 1 WHERE subject = $1', [subject]);
    if (address) await this.remember(pair);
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

  private async isKnown(subject: string): Promise<boolean> {
    const rows = await this.database.query('SELECT FROM known_address WHERE subject = $1 AND expires_at > now()', [
      subject,
    ]);
    return rows.length > 0;
  }

  private async remember(subject: string): Promise<void> {
    await this.database.query('DELETE FROM known_address WHERE expires_at <= now()');
    await this.database.query(
      `INSERT INTO known_address VALUES ($1, now() + make_interval(days => $2))
       ON CONFLICT (subject) DO UPDATE SET expires_at = excluded.expires_at`,
      [subject, KNOWN_DAYS],
    );
  }
}
