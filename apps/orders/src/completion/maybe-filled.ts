import type { OrderMovement } from '@tallyhouse/contracts';
import type { Statement } from '@tallyhouse/database';

/** Notes orders to look at. A note stays until it has been acted on, whatever stops or is busy meanwhile. */
export const noteMaybeFilled = (movements: readonly OrderMovement[]): Statement => ({
  sql: 'INSERT INTO maybe_filled (order_id, moved_by) SELECT unnest($1::text[]), unnest($2::integer[])',
  values: [movements.map(({ order }) => order), movements.map(({ user }) => user)],
});
