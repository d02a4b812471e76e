import { fold, idOf } from '@tallyhouse/domain';

type Sent = Record<string, unknown>;

/** How the inputs of a bulk mutation depend on each other. They are as sent, so a value may be anything. */
export interface Dependencies {
  /** What later inputs may call the record that this one makes or changes. */
  gives: (sent: Sent) => unknown[];
  /** The references that must be settled before this one is decided. */
  needs: (sent: Sent) => unknown[];
}

export const BY_ID: Dependencies = { gives: ({ id }) => [id], needs: ({ id }) => [id] };

/**
 * Cuts the inputs before each one that needs an earlier one of its round. A step's record is saved only with its
 * verdict, so within one round the later input would find it missing or busy.
 */
export function roundsOf<Request extends { sent: Sent }>(
  requests: Request[],
  { gives, needs }: Dependencies,
): Request[][] {
  const rounds: Request[][] = [[]];
  const given = new Set<string>();
  for (const request of requests) {
    if (namesIn(needs(request.sent)).some((name) => given.has(name))) {
      rounds.push([]);
      given.clear();
    }
    rounds.at(-1)?.push(request);
    for (const name of namesIn(gives(request.sent))) given.add(name);
  }
  return rounds;
}

/** A URL of any kind stands for its id. Taking two records for one only costs a round. */
const namesIn = (references: unknown[]): string[] =>
  references.flatMap((each) => (typeof each === 'string' ? fold(idOf(each.split('/')[3] ?? '', each)) : []));
