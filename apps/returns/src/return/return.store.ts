import { idOf } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { type CurrentWrite, peek } from '@tallyhouse/write-path';
import type { Claim } from './claim.rules';
import { returns } from './return.document';
import type { Return } from './return.entity';
import { canceledReceipts } from './return.links';
import { withoutReceipts } from './return.rules';

/** The other drafts that reverse the same order, or with none the same sale. */
export async function rivalClaims(write: CurrentWrite, { id, sale, orderId }: Return): Promise<Claim[]> {
  const [column, value] = orderId === null ? ['sale', sale] : ['order_id', orderId];
  if (value === null) return [];
  return write.query(
    `SELECT id, sale, lines FROM customer_return WHERE ${column} = $1 AND id <> $2 AND status = 'RETURN_CREATED' ORDER BY seq`,
    [value, id],
  );
}

interface Opened {
  fixed: Pick<Return, 'sale' | 'orderId' | 'location' | 'currency'>;
  /** The return as it stands, without the receipts that shipments have canceled. */
  load: (write: CurrentWrite) => Promise<Return>;
}

export async function peekReturn(context: Context, reference: string): Promise<Opened> {
  const id = idOf(returns.kind, reference);
  const [fixed, canceled] = await Promise.all([
    peek(context, returns, reference, 'sale', 'orderId', 'location', 'currency'),
    canceledReceipts(context, [id]),
  ]);
  return {
    fixed,
    load: async (write) => withoutReceipts(await write.load(returns, reference), canceled.get(id) ?? []),
  };
}
