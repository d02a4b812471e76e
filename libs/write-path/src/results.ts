import type { MutationObject, Verdict } from '@tallyhouse/contracts';
import { FAILURE_CODES, type Failure, type FailureCode } from '@tallyhouse/domain';
import { described, enumDefinition } from '@tallyhouse/graph';

export type MutationResult = { replayed?: true } & (
  | { __typename: 'MutationSuccess' | 'MutationPending'; objects: MutationObject[] }
  | ({ __typename: 'MutationFailure' } & Failure)
);

export interface StepResult {
  step: string;
  result: MutationResult;
}

export const success = (objects: MutationObject[]): MutationResult => ({ __typename: 'MutationSuccess', objects });
export const pending = (objects: MutationObject[]): MutationResult => ({ __typename: 'MutationPending', objects });
export const failure = (cause: Failure): MutationResult => ({ __typename: 'MutationFailure', ...cause });

/** A final result, as the verdict on a delegated step gives it. */
export const answerOf = (result: MutationResult): Pick<Verdict, 'failure' | 'objects'> =>
  result.__typename === 'MutationFailure'
    ? { failure: { code: result.code, reason: result.reason, path: result.path } }
    : { failure: null, objects: result.objects };

const MEANINGS: Record<FailureCode, string> = {
  INVALID_INPUT: 'A value is missing, malformed or out of place.',
  NOT_FOUND: 'A reference names no record.',
  DUPLICATE: 'The name, id or serial number is taken.',
  WRONG_STATUS: 'The record is not in a state that allows this step.',
  BUSY: 'Another step on this record is under way. Try again.',
  FORBIDDEN: "The caller's role or permissions do not allow it.",
  LIMIT_EXCEEDED: 'A number or list is too large.',
  IDEMPOTENCY_CONFLICT: 'The idempotency key was already used with other input.',
  INSUFFICIENT_STOCK: 'There is too little stock, or too much of it is reserved.',
  EXCEEDS_SOURCE: 'More would come back or be allocated than its source holds.',
  FACILITY_INACTIVE: 'A facility is inactive.',
  FACILITY_NOT_EMPTY: 'A facility that holds stock cannot be made inactive.',
  APPROVAL_REQUIRED: 'A second person must approve it first.',
  PERIOD_LOCKED: 'The date is in a locked period.',
};

const OBJECTS = described('The main record first, then its new lines, in order.', 'objects: [MutationObject!]!');
const REPLAYED = described(
  'True when this is the stored answer to an earlier request with the same idempotency key, and otherwise null.',
  'replayed: Boolean',
);

export const RESULT_DEFINITIONS = [
  described('What became of a write.', 'union MutationResult = MutationSuccess | MutationFailure | MutationPending'),
  described(
    'The write is done, and the next read shows it.',
    `type MutationSuccess @shareable { ${OBJECTS} ${REPLAYED} }`,
  ),
  described(
    'The ledger gave no verdict in time. The step still completes, or is refused, once. Repeat it with its idempotency key to learn which.',
    `type MutationPending @shareable { ${OBJECTS} }`,
  ),
  described(
    'The write was refused, and changed nothing.',
    `type MutationFailure @shareable {
    ${described('The cause, for people.', 'reason: String!')}
    ${described('The cause, for programs.', 'code: FailureCode!')}
    ${described('The part of the input at fault, such as `lines[2].quantity`.', 'path: String')}
    ${REPLAYED}
  }`,
  ),
  described(
    'A record that a write made or changed.',
    `type MutationObject @shareable {
    ${described('Its GraphQL type.', 'typename: String!')}
    ${described('The id that people use.', 'id: ID!')}
    ${described('Its URL.', 'url: String!')}
  }`,
  ),
  enumDefinition(
    'FailureCode',
    'Why a write was refused.',
    Object.fromEntries(FAILURE_CODES.map((code) => [code, MEANINGS[code]])),
  ),
];
