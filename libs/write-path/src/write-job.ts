import type { Context } from '@tallyhouse/graph';
import type { CurrentWrite } from './current-write';
import type { Outcome } from './outcome';
import type { IdempotencyKey, ReplyAddress } from './pending-steps';

/** The part of a write that runs before the transaction: it resolves references and may ask other services. */
export type Prepare = () => Decide | Promise<Decide>;

/** The part of a write that runs in the transaction. It throws a `Refusal` to turn the write down. */
export type Decide = (write: CurrentWrite) => Outcome | Promise<Outcome>;

export interface WriteRequest {
  /** The input as it was sent, with its `idempotencyKey`. */
  sent: Record<string, unknown>;
  prepare: Prepare;
}

/** A prepared write that waits for its turn. */
export interface WriteJob {
  context: Context;
  decide: Decide;
  request: IdempotencyKey | null;
  reply: ReplyAddress | null;
  /** Steps with the same one reach the ledger in order. */
  sequence: string | null;
}
