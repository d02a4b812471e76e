import type { DirectoryRecord } from '@tallyhouse/contracts';
import type { Register } from '@tallyhouse/directory';
import type { Work } from '@tallyhouse/documents';
import { Refusal, fold } from '@tallyhouse/domain';

/** Refuses a name that another record of its kind has, in any letter case. */
export function claimName<R extends DirectoryRecord>(
  work: Work,
  register: Register<R>,
  name: string,
  own?: number,
): void {
  const { kind } = register.naming;
  if (register.named(name).some(({ key }) => key !== own) || !work.take(`${kind}:${fold(name)}`))
    throw new Refusal('DUPLICATE', `Another ${kind} is called "${name}". Choose a different name.`, 'name');
}
