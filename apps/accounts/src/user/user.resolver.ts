import { Inject } from '@nestjs/common';
import { Resolver } from '@nestjs/graphql';
import { Refusal, filled, given, invalid, present } from '@tallyhouse/domain';
import { type Context, allRead } from '@tallyhouse/graph';
import { type Decide, Write, save } from '@tallyhouse/write-path';
import { claimName } from '../claim-name';
import { Attempts } from '../session/attempts';
import { concealPasswords, hashOfPassword, isPassword } from './password';
import { userCollection } from './user.collection';
import { users } from './user.document';
import {
  type CreateInput,
  type PasswordChangeInput,
  type UpdateInput,
  createInput,
  passwordChangeInput,
  updateInput,
} from './user.inputs';
import { changeUser } from './user.store';

/** Passwords are hashed before the transaction, which must not wait for something so slow. */
@Resolver()
export class UserResolver {
  constructor(@Inject(Attempts) private readonly attempts: Attempts) {}

  @Write({ about: 'Makes a user.', input: createInput, role: 'admin', conceal: concealPasswords })
  async userCreate(
    { name, password, role, seesCosts, accountType, active, ...unread }: CreateInput,
    { directory }: Context,
  ): Promise<Decide> {
    allRead(unread);
    const passwordHash = password ? await hashOfPassword(password) : null;
    const details = { name, role, seesCosts, active, passwordHash, accountType: accountType ?? '##normal' };
    return async (write) => {
      claimName(write, directory.users, name);
      return save(users, { ...(await write.create(users)), ...details });
    };
  }

  @Write({
    about: 'Changes a user. The last active admin cannot be demoted or made inactive.',
    input: updateInput,
    role: 'admin',
    conceal: concealPasswords,
  })
  async userUpdate(
    { id, password, name, role, seesCosts, accountType, active, ...unread }: UpdateInput,
    { directory }: Context,
  ): Promise<Decide> {
    allRead(unread);
    const { key } = directory.users.resolve(id, 'id');
    const passwordHash = password && (await hashOfPassword(password));
    const changes = { ...filled({ name, role, seesCosts, accountType, active }), ...given({ passwordHash }) };
    return (write) => changeUser(write, key, changes);
  }

  @Write({
    about: "Changes the caller's own password, and ends all of its sessions. Only an admin can set a first one.",
    input: passwordChangeInput,
    role: 'viewer',
    conceal: concealPasswords,
  })
  async passwordChange(
    { currentPassword, newPassword, ...unread }: PasswordChangeInput,
    context: Context,
  ): Promise<Decide> {
    allRead(unread);
    const user = present(await userCollection.load(String(context.caller.user), context), 'the caller');
    if (user.passwordHash) {
      const attempt = await this.attempts.make({ name: user.name, passwordHash: user.passwordHash }, () =>
        isPassword(currentPassword ?? '', user.passwordHash),
      );
      // BUSY is the one refusal that an idempotency key does not keep.
      if ('retryAfterSeconds' in attempt) throw new Refusal('BUSY', attempt.reason, 'currentPassword');
      if (!attempt.right) throw invalid('That is not the current password.', 'currentPassword');
    } else {
      // It would let whoever holds a key sign in after that key is revoked.
      context.requireRole('admin', 'Giving a user its first password');
    }
    const passwordHash = await hashOfPassword(newPassword);
    return (write) => changeUser(write, user.seq, { passwordHash });
  }
}
