import { decimal } from '@tallyhouse/domain';
import {
  type InputOf,
  type Line,
  type ResultOf,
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
      shipment(shipmentUrl: $code) {
        shipmentId
        type
        order {
          ...OrderAtBench
        }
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

/** What a scan opens: an order, and the shipment of it that the code named, if any. */
export interface Job {
  order: BenchOrder;
  shipmentId?: string | null;
}

/** The order with this number, or else with this reference, such as a web shop's own number, or with this shipment. */
export async function findJob(code: string): Promise<Job | null> {
  const { order, shipment, orderViewConnection } = await request(FIND, { code });
  const [referred, another] = nodesOf(orderViewConnection);
  if (order?.type === 'SALES_ORDER') return { order };
  if (another) throw new Error(`Several orders have the reference "${code}". Scan the order's own number.`);
  if (referred) return { order: referred };
  if (shipment?.type === 'SALES_SHIPMENT' && shipment.order)
    return { order: shipment.order, shipmentId: shipment.shipmentId };
  return order && { order };
}

/** The bench's form. */
export type BenchValues = {
  order: string | null;
  /** The id of the draft or packed shipment that is in hand. Blank for a new one. */
  shipment: string;
  lines: Line[];
  _order: BenchOrder | null;
  /** What that shipment holds, if it is packed. There is then nothing to scan. */
  _packed: Line[] | null;
};

const WHY_NOT: Record<string, string> = {
  ORDER_CREATED: 'is a draft. Commit it first',
  ORDER_COMPLETED: 'is completed',
  ORDER_CANCELLED: 'is canceled',
};

/** Opens a draft shipment, else what is outstanding, else a packed shipment. Throws if there is nothing to ship. */
export async function valuesFor({ order, shipmentId }: Job): Promise<BenchValues> {
  if (order.type !== 'SALES_ORDER') throw new Error(`Order ${order.orderId} is not a sale.`);
  const shipments = fillingOf(order).filter((each) => !shipmentId || each.shipmentId === shipmentId);
  const draft = shipments.find(({ status }) => isDraft(status));
  const packed = shipments.find(({ status }) => status === 'SHIPMENT_PACKED');
  if (shipmentId && !draft && !packed)
    throw new Error(`Shipment ${shipmentId} ${shipments.length ? 'has shipped' : 'is canceled'}.`);

  const problem = WHY_NOT[order.status ?? ''];
  const outstanding = outstandingLines(order);
  const values = { order: order.orderUrl, shipment: '', lines: [], _order: order, _packed: null };
  if (!problem && (draft || (outstanding.length && !shipmentId))) {
    const planned = draft ? await expectedIn(draft) : [];
    return { ...values, shipment: draft?.shipmentId ?? '', lines: planned.length ? planned : outstanding };
  }
  if (!packed || order.status === 'ORDER_CANCELLED')
    throw new Error(`Order ${order.orderId} ${problem ?? 'has shipped'}.`);
  return { ...values, shipment: packed.shipmentId ?? '', _packed: await expectedIn(packed) };
}

async function expectedIn({ shipmentUrl }: { shipmentUrl: string | null }): Promise<Line[]> {
  const { it } = await request(SHIPMENT, { id: shipmentUrl ?? '' });
  return it ? linesOf(it, '_expected') : [];
}

/** A draft keeps its carrier, address and charges, and takes the lines that were scanned. A packed one goes as it is. */
export async function ship(
  { shipment: id, ...input }: InputOf<'shipmentCreate'> & { shipment?: string },
  key: string,
): Promise<WriteResult> {
  if (!id) return write('shipmentCreate', input, key);
  const saved = input.lines.length ? await write('shipmentUpdate', { id, lines: input.lines }, key) : null;
  return saved?.refusal ? saved : write('shipmentShip', { id }, `${key}-ship`);
}

/** What has not been scanned yet, such as "2 × MUG". */
export function unscanned(lines: Line[]): string[] {
  const progress = progressOf(lines, 'quantity');
  return lines.flatMap(({ _key, _expected = '0', product }) => {
    const left = decimal.subtract(_expected, progress.get(_key) ?? '0');
    return decimal.compare(left, '0') > 0 ? [`${formatQuantity(left)} × ${product}`] : [];
  });
}
