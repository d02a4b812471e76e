import type { DirectoryRecord } from '@tallyhouse/contracts';
import type { Register } from '@tallyhouse/directory';
import { Refusal, fold } from '@tallyhouse/domain';
import type { CurrentWrite } from '@tallyhouse/write-path';

/** Refuses a name that another record of its kind has, in any letter case. */
export function claimName<R extends DirectoryRecord>(
  write: CurrentWrite,
  register: Register<R>,
  name: string,
  own?: number,
): void {
  const { kind } = register.naming;
  if (register.named(name).some(({ key }) => key !== own) || !write.take(`${kind}:${fold(name)}`))
    throw new Refusal('DUPLICATE', `Another ${kind} is called "${name}". Choose a different name.`, 'name');
}
