import { decimal } from '@tallyhouse/domain';
import {
  type InputOf,
  type Line,
  type ResultOf,
  type Values,
  type WriteResult,
  formatQuantity,
  graphql,
  nodesOf,
  progressOf,
  request,
  write,
} from '../kit';
import { fillingOf } from '../orders/progress';
import { isDraft } from './kinds';
import { ORDER_TO_FILL, outstandingLines } from './outstanding';
import { SHIPMENT, linesOf } from './shipment';

const FOUND = graphql(
  `
    fragment OrderAtBench on Order {
      ...OrderToFill
      publicNotes
      privateNotes
      shipmentList {
        shipmentUrl
        shipmentId
        type
        status
      }
    }
  `,
  [ORDER_TO_FILL],
);

const FIND = graphql(
  `
    query FindOrder($code: String!) {
      order(orderUrl: $code) {
        ...OrderAtBench
      }
      orderViewConnection(first: 2, reference: [$code], type: ["SALES_ORDER"], outstanding: true) {
        edges {
          node {
            ...OrderAtBench
          }
        }
      }
    }
  `,
  [FOUND],
);

export type BenchOrder = ResultOf<typeof FOUND>;

/** The order with this number, or else with this reference, such as a web shop's own number. */
export async function findOrder(code: string): Promise<BenchOrder | null> {
  const { order, orderViewConnection } = await request(FIND, { code });
  const [referred, another] = nodesOf(orderViewConnection);
  if (order?.type === 'SALES_ORDER' || !referred) return order;
  if (another) throw new Error(`Several orders have the reference "${code}". Scan the order's own number.`);
  return referred;
}

const WHY_NOT: Record<string, string> = {
  ORDER_CREATED: 'is a draft. Commit it first',
  ORDER_COMPLETED: 'is completed',
  ORDER_CANCELLED: 'is canceled',
};

/** The bench's form for an order, or for its draft shipment if it has one. Throws if it cannot be packed there. */
export async function valuesFor(order: BenchOrder): Promise<Values> {
  const shipments = fillingOf(order);
  const draft = shipments.find(({ status }) => isDraft(status));
  const packed = shipments.find(({ status }) => status === 'SHIPMENT_PACKED');
  const planned = draft && (await request(SHIPMENT, { id: draft.shipmentUrl ?? '' })).it;
  const lines = planned && nodesOf(planned.itemList).length ? linesOf(planned, '_expected') : outstandingLines(order);
  const nothingLeft = packed ? `is packed as shipment ${packed.shipmentId}. Ship that from Shipping` : 'has shipped';
  const problem =
    order.type === 'SALES_ORDER' ? (WHY_NOT[order.status ?? ''] ?? (!lines.length && nothingLeft)) : 'is not a sale';
  if (problem) throw new Error(`Order ${order.orderId} ${problem}.`);
  return { order: order.orderUrl, draft: draft?.shipmentId ?? '', lines, _order: order };
}

/** A draft keeps its carrier, address and charges, and takes the lines that were scanned. */
export async function ship(
  { draft, ...input }: InputOf<'shipmentCreate'> & { draft?: string },
  key: string,
): Promise<WriteResult> {
  if (!draft) return write('shipmentCreate', input, key);
  const saved = await write('shipmentUpdate', { id: draft, lines: input.lines }, key);
  return saved.refusal ? saved : write('shipmentShip', { id: draft }, `${key}-ship`);
}

/** What has not been scanned yet, such as "2 × MUG". */
export function unscanned(lines: Line[]): string[] {
  const progress = progressOf(lines, 'quantity');
  return lines.flatMap(({ _key, _expected = '0', product }) => {
    const left = decimal.subtract(_expected, progress.get(_key) ?? '0');
    return decimal.compare(left, '0') > 0 ? [`${formatQuantity(left)} × ${product}`] : [];
  });
}
