import { decimal, documentRef, invalid } from '@tallyhouse/domain';
import { type DocumentLine, toLedgerLine, unitsByProduct } from '@tallyhouse/lines';
import { type Step, WHEN_POSTED } from '@tallyhouse/write-path';
import type { StepContext } from '../goods/step-context';
import { atPostingRates } from './currency.rules';
import { facilityAt, headingOf, ledgerLines, post, priceOf, refOf } from './posting.rules';
import { withLines } from './pricing.rules';
import type { Receipt, Shipment } from './shipment.entity';
import { cannot, isDraft, neverTakes } from './shipment.kinds';

export interface Arrival {
  /** Null: all that is outstanding. */
  lines: DocumentLine[] | null;
  closeShort: boolean;
}

const EVERYTHING: Arrival = { lines: null, closeShort: false };

export function receive(shipment: Shipment, stepContext: StepContext, arrival = EVERYTHING): Step<Shipment> {
  if (shipment.destination === null) throw neverTakes(shipment, 'received');
  if (shipment.type === 'TRANSFER' ? shipment.status !== 'SHIPMENT_SHIPPED' : !isDraft(shipment))
    throw cannot(shipment, 'received');
  if (arrival.closeShort && shipment.type !== 'TRANSFER') {
    throw invalid(
      'Only a transfer is closed short. To stop waiting for the rest of an order, complete it.',
      'closeShort',
    );
  }
  if (arrival.lines?.length === 0 && !arrival.closeShort)
    throw invalid('Name what arrived, or leave lines out to receive it all.', 'lines');
  const received: Shipment = {
    ...shipment,
    status: 'SHIPMENT_DELIVERED',
    receivedAt: stepContext.at ?? WHEN_POSTED,
    stamps: { ...shipment.stamps, receive: stepContext.stamp },
  };
  return shipment.type === 'TRANSFER' ? arrive(received, stepContext, arrival) : takeIn(received, stepContext, arrival);
}

function takeIn(expected: Shipment, stepContext: StepContext, { lines }: Arrival): Step<Shipment> {
  const shipment = atPostingRates(
    lines ? withLines(expected, lines, stepContext.directory.products) : expected,
    stepContext,
  );
  const common = { ...headingOf(shipment, 'received', stepContext), facility: facilityAt(shipment, 'destination') };
  if (shipment.type === 'SALES_RETURN') {
    const sale = shipment.saleShipment && refOf(shipment.saleShipment);
    const soldOn = !sale && shipment.orderId ? documentRef('order', shipment.orderId) : null;
    return post(shipment, { op: 'customerReturn', ...common, lines: ledgerLines(shipment), sale, soldOn });
  }
  return post(shipment, {
    op: 'purchase',
    ...common,
    lines: shipment.lines.map((line, i) => Object.assign(toLedgerLine(line, i), priceOf(line))),
  });
}

/** The verdict says whether anything is still in transit, and `settle` then keeps the transfer open. */
function arrive(shipment: Shipment, stepContext: StepContext, arrival: Arrival): Step<Shipment> {
  const { closeShort } = arrival;
  // Receiving everything would leave nothing to write off, so closing short by itself receives nothing.
  const lines = arrival.lines ?? (closeShort ? [] : null);
  const items = lines
    ? [...unitsByProduct(lines)].map(([product, units]) => ({ product, units }))
    : notReceived(shipment);
  const receipts = items.length
    ? [...shipment.receipts, { date: stepContext.at, stamp: stepContext.stamp, items }]
    : shipment.receipts;
  return post(
    { ...shipment, receipts },
    {
      op: 'arrive',
      ...headingOf(shipment, 'received', stepContext),
      facility: facilityAt(shipment, 'destination'),
      lines: lines?.map(toLedgerLine) ?? null,
      closeShort,
    },
  );
}

/** What a transfer sent and no receipt has taken: still in transit, or written off once it is closed. */
export function notReceived({ lines, receipts }: Pick<Shipment, 'lines' | 'receipts'>): Receipt['items'] {
  const left = unitsByProduct(lines);
  for (const { product, units } of receipts.flatMap(({ items }) => items)) {
    left.set(product, decimal.subtract(left.get(product) ?? '0', units));
  }
  return [...left].map(([product, units]) => ({ product, units })).filter(({ units }) => !decimal.isZero(units));
}
