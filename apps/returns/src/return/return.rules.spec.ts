import { type SaleRecord, returnsTopic } from '@tallyhouse/contracts';
import { Refusal, decimal } from '@tallyhouse/domain';
import type { Resources } from '@tallyhouse/graph';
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
          const step = receive(document, [goods(quantity)], [], sku);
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
    const { receipts } = receive(returnOf(line('a', wanted)), null, sales, sku);
    expect(quantityOf(receipts.flatMap(({ lines }) => lines))).toBe(wanted);
    for (const receipt of receipts)
      expect(quantityOf(receipt.lines)).toBeLessThanOrEqual(sizes[Number(receipt.sale)]?.left ?? 0);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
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
