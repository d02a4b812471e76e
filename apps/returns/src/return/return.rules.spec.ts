import { type SaleRecord, returnsTopic } from '@tallyhouse/contracts';
import { Refusal, decimal } from '@tallyhouse/domain';
import type { Resources } from '@tallyhouse/graph';
import { requireShippedLots } from './lots.rules';
import { receive } from './receipt.rules';
import { receivedOf } from './return-line.rules';
import { DISPOSITIONS, type Disposition, type Return, type ReturnLine } from './return.entity';
import { returnEvent } from './return.event';
import { complete, dispose, edit, open, withoutReceipts } from './return.rules';
import fc from 'fast-check';

const at = '2026-04-02T10:00:00.000Z';
const base = { seq: 1, id: 'R1', createdAt: at, createdBy: 1, updatedAt: at, updatedBy: 1 };
const goods = (quantity: number) => ({
  product: 1,
  packing: '',
  lot: '',
  expiresOn: null,
  madeOn: null,
  sublocation: null,
  quantity: String(quantity),
  unitPrice: '2.5',
});
const line = (id: string, quantity: number, disposition: Disposition = 'RESTOCK'): ReturnLine => ({
  ...goods(quantity),
  id,
  reason: 'Bent',
  disposition,
  receipts: [],
});
const returnOf = (...lines: ReturnLine[]) => edit(open(base, { customer: 7, orderId: null, sale: null }, 3), { lines });
const out = (sale: string, lot: string, units: number) => ({
  sale: `shipment/${sale}` as const,
  product: 1,
  lot,
  units: String(units),
  expiresOn: null,
  madeOn: null,
});
const sku = () => 'HINGE';
const quantityOf = (lines: { quantity: string }[]) => Number(decimal.sum(lines.map(({ quantity }) => quantity)));

it('keeps its quantity, and accounts for every unit received, through any inspections, sorts and receipts', () => {
  const action = fc.record({
    kind: fc.constantFrom('inspect', 'sort', 'receive'),
    index: fc.nat(),
    quantity: fc.integer({ min: 1, max: 6 }),
    disposition: fc.constantFrom(...(Object.keys(DISPOSITIONS) as Disposition[])),
  });
  const property = fc.property(fc.array(action, { maxLength: 25 }), (actions) => {
    let document: Return = returnOf(line('a', 9), line('b', 11));
    let stocked = 0;
    for (const { kind, index, quantity, disposition } of actions) {
      const finding = {
        line: document.lines[index % document.lines.length]?.id ?? '',
        quantity: String(quantity),
        disposition,
        sublocation: null,
        reason: null,
      };
      try {
        if (kind === 'receive') {
          const step = receive(document, [goods(quantity)], { sales: [], lots: [] }, sku);
          stocked += quantityOf(step.receipts.flatMap(({ lines }) => lines));
          document = step.document;
        } else document = dispose(document, [finding], kind).document;
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    }
    expect(quantityOf(document.lines)).toBe(20);
    expect(new Set(document.lines.map(({ id }) => id)).size).toBe(document.lines.length);
    expect(quantityOf(document.lines.flatMap(({ receipts }) => receipts))).toBe(stocked);
    for (const each of document.lines)
      expect(Number(receivedOf(each))).toBeLessThanOrEqual(each.disposition === 'REJECTED' ? 0 : Number(each.quantity));
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

it('spreads a receipt over sales without taking more from one than it has left', () => {
  const sale = fc.record({ left: fc.nat(5), returned: fc.nat(3) });
  const property = fc.property(fc.array(sale, { minLength: 1, maxLength: 4 }), fc.nat(), (sizes, seed) => {
    const room = sizes.reduce((sum, { left }) => sum + left, 0);
    fc.pre(room > 0);
    const sales = sizes.map(({ left, returned }, i): SaleRecord => ({
      id: String(i),
      order: 'O',
      customer: 7,
      lines: [goods(left + returned)],
      returned: [goods(returned)],
    }));
    const wanted = (seed % room) + 1;
    const lots = sizes.map(({ left }, i) => out(String(i), '', left));
    const { receipts } = receive(returnOf(line('a', wanted)), null, { sales, lots }, sku);
    expect(quantityOf(receipts.flatMap(({ lines }) => lines))).toBe(wanted);
    for (const receipt of receipts)
      expect(quantityOf(receipt.lines)).toBeLessThanOrEqual(sizes[Number(receipt.sale)]?.left ?? 0);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

describe('lots', () => {
  const sales = ['S1', 'S2'].map((id): SaleRecord => ({ id, order: 'O', customer: 7, lines: [], returned: [] }));
  const lots = [out('S1', 'A', 2), out('S1', 'B', 3), out('S2', 'C', 4), out('S2', 'A', 1)];
  const ofLot = (lot: string, quantity: number, disposition?: Disposition) => ({
    ...line('', quantity, disposition),
    lot,
  });
  const receiving = (...lines: ReturnLine[]) => receive(returnOf(...lines), null, { sales, lots }, sku);
  const listed = (lines: { quantity: string; lot: string }[]) =>
    lines.map(({ quantity, lot }) => quantity + lot).join(' ');

  it('gives a named lot to the sales that shipped it', () => {
    const { receipts } = receiving(ofLot('c', 1), ofLot('A', 3));
    expect(receipts.map(({ sale, lines }) => `${sale}: ${listed(lines)}`)).toEqual(['S2: 1c 1A', 'S1: 2A']);
  });

  it('sorts goods with no lot as the lots that were shipped first, less those that other lines name', () => {
    const { document } = receiving(ofLot('', 6), ofLot('B', 2));
    const finding = { line: 'R1-1', quantity: '5', disposition: 'QUARANTINE', sublocation: 9, reason: null } as const;
    expect(dispose(document, [finding], 'sort').moves.map(({ lines }) => listed(lines))).toEqual(['2A 1B 2C']);
  });

  it('sorts cases of mixed lots as the open stock that they came in as', () => {
    const mixed = { sales, lots: [out('S1', 'A', 4), out('S1', 'B', 32)] };
    const { document } = receive(returnOf({ ...ofLot('', 3), packing: '12/1' }), null, mixed, sku);
    const findings = ['1', '2'].map(
      (quantity, i) => ({ line: 'R1-1', quantity, disposition: 'DAMAGED', sublocation: 8 + i, reason: null }) as const,
    );
    const moved = dispose(document, findings, 'sort').moves.map(({ lines }) =>
      lines.map(({ quantity, packing, lot }) => `${quantity} ${packing}${lot}`),
    );
    expect(moved).toEqual([['4 A', '8 B'], ['24 B']]);
  });

  it('refuses a lot that was not shipped, and says what was', () => {
    expect(() => receiving(ofLot('X', 1))).toThrow(/lot X: that lot was not shipped.*customer: A, B, C\.$/);
    expect(() => receiving(ofLot('B', 2), ofLot('B', 2))).toThrow('1 shipped and not yet returned');
  });

  it('holds a draft to the lots of its own sale that no other draft awaits, unless it rejects them', () => {
    const rival = { id: 'R2', sale: null, lines: [ofLot('B', 2)] };
    const drafting = (only: ReturnLine) => () =>
      requireShippedLots({ ...returnOf(only), sale: 'S1', orderId: 'O' }, lots, [rival], sku);
    expect(drafting(ofLot('B', 1))).not.toThrow();
    expect(drafting(ofLot('B', 2))).toThrow('cancel return R2');
    expect(drafting(ofLot('C', 1))).toThrow('not shipped');
    expect(drafting(ofLot('C', 1, 'REJECTED'))).not.toThrow();
  });
});

it('tells accounting what was asked, accepted and received, without canceled receipts', () => {
  const receipts = ['S1', 'S2'].map((shipment) => ({ shipment, quantity: '1', lot: '', sublocation: null }));
  const closed = complete(returnOf({ ...line('a', 4), receipts }, line('b', 2, 'REJECTED')), at, { at, user: 1 });
  const directory = { products: { at: () => ({ sku: 'HINGE' }) }, parties: { at: () => ({ name: 'Harbor Joinery' }) } };
  const event = returnEvent.of(withoutReceipts(closed, ['S2']), { directory } as unknown as Resources);
  expect(returnsTopic.schema.parse(event)).toMatchObject({
    status: 'RETURN_COMPLETED',
    customerId: '7',
    customerName: 'Harbor Joinery',
    shipmentIds: ['S1'],
    lines: [
      { sku: 'HINGE', quantity: '4', quantityReceived: '1', unitPrice: '2.5', amount: '10', reason: 'Bent' },
      { disposition: 'REJECTED', quantityReceived: '0' },
    ],
    subtotal: '15',
    acceptedSubtotal: '10',
    receivedSubtotal: '2.5',
  });
});
