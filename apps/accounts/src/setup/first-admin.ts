import { Inject, Injectable, type OnModuleInit } from '@nestjs/common';
import type { Caller } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import { present } from '@tallyhouse/domain';
import { Context, type Resources } from '@tallyhouse/graph';
import { RESOURCES, Settings } from '@tallyhouse/service';
import {
  type CurrentWrite,
  type Decide,
  type MutationResult,
  type Outcome,
  Writer,
  save,
  saving,
} from '@tallyhouse/write-path';
import { companies } from '../company/company.document';
import { COMPANY_ID, NEW_COMPANY } from '../company/company.entity';
import { apiKeys } from '../key/key.document';
import { KEY_PREFIX } from '../key/key.entity';
import { hashOfSecret, newSecret } from '../secret';
import { users } from '../user/user.document';

const FIRST_ADMIN: Caller = { user: 100_000, name: 'admin', role: 'admin', seesCosts: true, company: NEW_COMPANY };
const NOTHING: Outcome = { saves: [] };

/** There always is one, since the last cannot be demoted. */
export async function oldestAdmin(db: Queryable): Promise<number> {
  const [admin] = await db.query<{ seq: number }>(
    `SELECT seq FROM user_login WHERE role = 'admin' AND active ORDER BY seq LIMIT 1`,
  );
  return present(admin, 'an active admin').seq;
}

/** What a new deployment needs before anybody can call it: the company, an admin and a key. */
@Injectable()
export class FirstAdmin implements OnModuleInit {
  constructor(
    @Inject(RESOURCES) private readonly resources: Resources,
    @Inject(Settings) private readonly settings: Settings,
    @Inject(Writer) private readonly writer: Writer,
  ) {}

  async onModuleInit(): Promise<void> {
    await this.write(foundCompany);
    const secret = this.settings.values.TALLYHOUSE_ADMIN_KEY;
    if (secret) await this.write((write) => setFirstKey(write, secret));
  }

  /** Null if there already is a first key, even a revoked one. */
  async makeFirstKey(): Promise<string | null> {
    const secret = newSecret(KEY_PREFIX);
    const result = await this.write(async (write) =>
      (await firstKeyId(write)) ? NOTHING : setFirstKey(write, secret),
    );
    return 'objects' in result && result.objects.length ? secret : null;
  }

  /** A write that no caller sent. */
  async write(decide: Decide): Promise<MutationResult> {
    const context = new Context(
      { caller: FIRST_ADMIN, traceId: 'start', display: false, freshness: {} },
      this.resources,
    );
    const [result] = await this.writer.write('firstAdmin', [{ sent: {}, prepare: () => decide }], context);
    return present(result, 'a result');
  }
}

async function foundCompany(write: CurrentWrite): Promise<Outcome> {
  if (await write.exists(companies, COMPANY_ID)) return NOTHING;
  const { name, role, seesCosts } = FIRST_ADMIN;
  const details = { name, role, seesCosts, accountType: '##normal', active: true, passwordHash: null } as const;
  return {
    saves: [
      saving(companies, { ...write.createUnchecked(companies, COMPANY_ID), ...NEW_COMPANY }),
      saving(users, { ...(await write.create(users)), ...details }),
    ],
  };
}

async function firstKeyId(write: CurrentWrite): Promise<string | undefined> {
  return (await write.query<{ id: string }>('SELECT id FROM api_key WHERE first'))[0]?.id;
}

/** A secret that is already known changes nothing, so a restart does not bring a revoked key back. */
async function setFirstKey(write: CurrentWrite, secret: string): Promise<Outcome> {
  const hash = hashOfSecret(secret);
  if ((await write.query('SELECT FROM api_key WHERE hash = $1', [hash])).length) return NOTHING;
  const id = await firstKeyId(write);
  const base = id ? await write.load(apiKeys, id) : await write.create(apiKeys);
  return save(apiKeys, {
    ...base,
    owner: await oldestAdmin(write),
    name: 'First key',
    hash,
    first: true,
    revokedAt: null,
  });
}
