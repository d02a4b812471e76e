import { Controller, Inject, type OnApplicationBootstrap } from '@nestjs/common';
import {
  type Caller,
  type Company,
  type Credentials,
  authenticateQuestion,
  firstKeyQuestion,
} from '@tallyhouse/contracts';
import { type Outcome, type Work, Writer, saving } from '@tallyhouse/documents';
import { Context, type Resources } from '@tallyhouse/graph';
import { Answers } from '@tallyhouse/messaging';
import { RESOURCES, Settings } from '@tallyhouse/service';
import { User, users } from '../user/user.entity';
import { ApiKey, apiKeys, hashOfSecret, newSecret } from './key.entity';

const FIRST = '100000';
const company: Company = { name: 'My company', timeZone: 'UTC', weightUnit: 'kg', approvalThreshold: null };

@Controller()
export class AuthenticationController implements OnApplicationBootstrap {
  constructor(
    @Inject(RESOURCES) private readonly resources: Resources,
    @Inject(Settings) private readonly settings: Settings,
    @Inject(Writer) private readonly writer: Writer,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    const secret = this.settings.values.TALLYHOUSE_ADMIN_KEY;
    if (secret) await this.asAdmin((work) => setFirstKey(work, secret));
  }

  @Answers(firstKeyQuestion)
  async firstKey(): Promise<string | null> {
    let secret: string | null = null;
    await this.asAdmin(async (work) =>
      (await work.exists(apiKeys, FIRST)) ? { saves: [] } : setFirstKey(work, (secret = newSecret())),
    );
    return secret;
  }

  @Answers(authenticateQuestion)
  async authenticate({ keyId, secret }: Credentials): Promise<Caller | null> {
    const { source } = this.resources.database;
    const key = await source.getRepository(ApiKey).findOneBy({ hash: hashOfSecret(secret) });
    if (!key || (keyId !== null && keyId !== key.id)) return null;
    const { seq, name, role, seesCosts } = await source.getRepository(User).findOneByOrFail({ seq: key.owner });
    return { user: seq, name, role, seesCosts, company };
  }

  private async asAdmin(decide: (work: Work) => Promise<Outcome>): Promise<void> {
    const caller: Caller = { user: Number(FIRST), name: 'admin', role: 'admin', seesCosts: true, company };
    const context = new Context({ caller, traceId: 'start', display: false, freshness: {} }, this.resources);
    await this.writer.write('firstKey', [{ sent: {}, prepare: () => decide }], context);
  }
}

async function setFirstKey(work: Work, secret: string): Promise<Outcome> {
  const hash = hashOfSecret(secret);
  if (await work.exists(apiKeys, FIRST))
    return { saves: [saving(apiKeys, { ...(await work.load(apiKeys, FIRST)), hash })] };
  const admin: User = {
    ...(await work.create(users)),
    name: 'admin',
    role: 'admin',
    seesCosts: true,
    accountType: '##normal',
  };
  return {
    saves: [
      saving(users, admin),
      saving(apiKeys, { ...(await work.create(apiKeys)), owner: admin.seq, name: 'First key', hash }),
    ],
  };
}
