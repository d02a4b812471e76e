import { decimal } from '@tallyhouse/domain';
import { type Line, type ResultOf, type Values, formatQuantity, graphql, nodesOf, progressOf, request } from '../kit';
import { fillingOf } from '../orders/progress';
import { isDraft } from './kinds';
import { ORDER_TO_FILL, outstandingLines } from './outstanding';

const FOUND = graphql(
  `
    fragment OrderAtBench on Order {
      ...OrderToFill
      publicNotes
      privateNotes
      shipmentList {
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

/** The bench's form for an order. Throws if the order cannot be packed there. */
export function valuesFor(order: BenchOrder): Values {
  const lines = outstandingLines(order);
  const begun = fillingOf(order).find(
    ({ status }) => isDraft(status) || (!lines.length && status === 'SHIPMENT_PACKED'),
  );
  const problem =
    order.type === 'SALES_ORDER'
      ? (WHY_NOT[order.status ?? ''] ??
        (begun ? `has shipment ${begun.shipmentId} waiting. Ship that from Shipping` : !lines.length && 'has shipped'))
      : 'is not a sale';
  if (problem) throw new Error(`Order ${order.orderId} ${problem}.`);
  return { order: order.orderUrl, lines, _order: order };
}

/** What has not been scanned yet, such as "2 × MUG". */
export function unscanned(lines: Line[]): string[] {
  const progress = progressOf(lines, 'quantity');
  return lines.flatMap(({ _key, _expected = '0', product }) => {
    const left = decimal.subtract(_expected, progress.get(_key) ?? '0');
    return decimal.compare(left, '0') > 0 ? [`${formatQuantity(left)} × ${product}`] : [];
  });
}
