import { Inject, Injectable } from '@nestjs/common';
import { Database, type Queryable, type Statement } from '@tallyhouse/database';
import { hashOfSecret, newSecret } from '../secret';

const NO_ADMIN_SIGNS_IN = `NOT EXISTS (SELECT FROM user_login WHERE role = 'admin' AND active AND password_hash IS NOT NULL)`;

export const SPEND_LINKS: Statement = { sql: 'DELETE FROM setup_link', values: [] };

/** Tokens that set the admin's password. Replicas each issue their own, so all stay valid until one is used. */
@Injectable()
export class SetupLinks {
  constructor(@Inject(Database) private readonly database: Database) {}

  async issue(): Promise<string | null> {
    const token = newSecret('setup');
    await this.database.query(`DELETE FROM setup_link WHERE expires_at <= now() OR NOT ${NO_ADMIN_SIGNS_IN}`);
    const issued = await this.database.query(
      `INSERT INTO setup_link SELECT $1, now() + interval '1 day' WHERE ${NO_ADMIN_SIGNS_IN} RETURNING hash`,
      [hashOfSecret(token)],
    );
    return issued.length ? token : null;
  }

  async admits(token: string, db: Queryable = this.database): Promise<boolean> {
    const found = await db.query(
      `SELECT FROM setup_link WHERE hash = $1 AND expires_at > now() AND ${NO_ADMIN_SIGNS_IN}`,
      [hashOfSecret(token)],
    );
    return found.length > 0;
  }
}
