import type { Failure } from '@tallyhouse/domain';
import { question } from './services';
import type { Verdict } from './steps';

/**
 * Gives the verdict of a step whose command is lost, and first refuses the step for good if it has none. Null while
 * the step is being worked on. Unlike other questions these two can write, but asking again changes nothing.
 */
export const closeLostCommandQuestion = question<{ step: string }, Verdict | null>('closeLostCommand');

/** The same for a delegated step. */
export const closeLostDelegationQuestion = question<{ step: string }, Verdict | null>('closeLostDelegation');

export const LOST_STEP: Failure = {
  code: 'WRONG_STATUS',
  reason: 'This step was lost before an upgrade, and changed nothing. Send it again, with a new idempotency key.',
  path: null,
};
