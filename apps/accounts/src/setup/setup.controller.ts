import { Controller, Inject } from '@nestjs/common';
import { type SignInResult, firstKeyQuestion, setupQuestion, setupTokenQuestion } from '@tallyhouse/contracts';
import { Database } from '@tallyhouse/database';
import { Refusal, filled } from '@tallyhouse/domain';
import { Answers } from '@tallyhouse/messaging';
import { Sessions } from '../session/sessions';
import { noteSignIn } from '../sign-in/sign-in.store';
import { hashOfPassword } from '../user/password';
import { setupInput } from '../user/user.inputs';
import { changeUser } from '../user/user.store';
import { FirstAdmin, oldestAdmin } from './first-admin';
import { SPEND_LINKS, SetupLinks } from './setup-links';

const SPENT = {
  code: 'UNAUTHENTICATED',
  reason: 'This link has been used or has expired. Sign in, or restart Tallyhouse to get a new one.',
} as const;

@Controller()
export class SetupController {
  constructor(
    @Inject(Database) private readonly database: Database,
    @Inject(FirstAdmin) private readonly firstAdmin: FirstAdmin,
    @Inject(SetupLinks) private readonly links: SetupLinks,
    @Inject(Sessions) private readonly sessions: Sessions,
  ) {}

  @Answers(firstKeyQuestion)
  firstKey(): Promise<string | null> {
    return this.firstAdmin.makeFirstKey();
  }

  @Answers(setupTokenQuestion)
  setupToken(): Promise<string | null> {
    return this.links.issue();
  }

  @Answers(setupQuestion)
  async setup({ token, ...sent }: { token: string }): Promise<SignInResult> {
    if (!(await this.links.admits(token))) return SPENT;
    try {
      return await this.setPassword(token, setupInput.parse(sent));
    } catch (error) {
      if (error instanceof Refusal) return error.toFailure();
      throw error;
    }
  }

  private async setPassword(
    token: string,
    { name, password }: { name?: string | null | undefined; password: string },
  ): Promise<SignInResult> {
    const passwordHash = await hashOfPassword(password);
    const result = await this.firstAdmin.write(async (write) => {
      // Another request may have spent the link while this one was hashing.
      if (!(await this.links.admits(token, write))) return { saves: [] };
      const { saves, statements = [] } = await changeUser(write, await oldestAdmin(write), {
        ...filled({ name }),
        passwordHash,
      });
      return { saves, statements: [...statements, SPEND_LINKS] };
    });
    if (result.__typename === 'MutationFailure') return result;
    const [admin] = result.objects;
    const session = admin && (await this.sessions.open(Number(admin.id), passwordHash));
    if (session) await noteSignIn(this.database, Number(admin.id), null, 'SET_UP');
    return session ? { session } : SPENT;
  }
}
