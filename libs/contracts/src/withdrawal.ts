import type { Failure } from '@tallyhouse/domain';
import { question } from './services';
import type { Verdict } from './steps';

/**
 * Gives the verdict of a step whose command is lost, and first refuses the step for good if it has none. Unlike other
 * questions these two can write, but asking again changes nothing.
 */
export const withdrawCommandQuestion = question<{ step: string }, Verdict>('withdrawCommand');

/** The same for a delegated step. Null while the delegate is still at work on it. */
export const withdrawDelegationQuestion = question<{ step: string }, Verdict | null>('withdrawDelegation');

export const LOST_STEP: Failure = {
  code: 'WRONG_STATUS',
  reason: 'This step was lost before an upgrade, and changed nothing. Send it again, with a new idempotency key.',
  path: null,
};
