import { type Instant, parseDate } from '@tallyhouse/domain';
import { type Args, type Context, described } from '@tallyhouse/graph';

export const KNOWN_AT_ABOUT =
  'As it was known at this past moment, without whatever has been entered, repriced or canceled since. A date alone means the end of that day.';

export const KNOWN_AT_ARG = described(KNOWN_AT_ABOUT, 'knownAt: Date');

/** Null for the present. */
export function knownAtIn(args: Args, { calendar }: Context): Instant | null {
  const sent = args['knownAt'];
  return sent == null ? null : calendar.effectiveAt(parseDate(sent), new Date().toISOString(), 'knownAt');
}

/** The books through `asOf`, as they were known at `knownAt`. */
export interface Viewpoint {
  asOf: Instant;
  knownAt: Instant;
}
