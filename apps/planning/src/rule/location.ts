import { invalid } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';

/** Stock is reserved and expected for a whole location, and so is planned for one. */
export function resolveLocation({ directory }: Context, reference: string): number {
  const facility = directory.facilities.resolve(reference, 'location');
  if (facility.parent === null) return facility.key;
  throw invalid(
    `${facility.name} is a sublocation. Name its location, ${directory.locationOf(facility).name}.`,
    'location',
  );
}
