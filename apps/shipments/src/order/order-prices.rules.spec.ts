import { decimal } from '@tallyhouse/domain';
import { subtotalOf, totalUnits } from '@tallyhouse/lines';
import fc from 'fast-check';
import type { ShipmentLine } from '../shipment/shipment.entity';
import { asEntered, pricePackJob, priceReceipt } from './order-prices.rules';

const line = (quantity: number, unitPrice: number | null = null, more: Partial<ShipmentLine> = {}): ShipmentLine => ({
  product: 1,
  packing: '',
  lot: '',
  sublocation: null,
  expiresOn: null,
  madeOn: null,
  quantity: String(quantity),
  unitPrice: unitPrice === null ? null : String(unitPrice),
  ...more,
});
const orderOf = (...lines: ShipmentLine[]) => lines.map((each, i) => ({ ...each, id: String(i) }));
const listed = (lines: ShipmentLine[]) =>
  lines.map(({ quantity, unitPrice }) => `${quantity} at ${unitPrice}`).join(', ');
const DOZEN = { packing: '12/1' };

describe('an unpriced receipt', () => {
  const order = orderOf(line(10, 5), line(10, 7), line(2, 0));

  it.each([
    ['takes the first price', [line(10)], [], '10 at 5'],
    ['goes on after earlier receipts', [line(8)], [line(6, 5)], '4 at 5, 4 at 7'],
    ['counts a receipt at another price as the first in turn', [line(10)], [line(10, 5.5)], '10 at 7'],
    ['fills the line that a canceled receipt left open', [line(10)], [line(10, 7)], '10 at 5'],
    [
      'is not misled by a late price',
      [line(10)],
      [line(10, 7, { pricedBy: [{ orderLine: '0', units: '10' }] })],
      '10 at 7',
    ],
    ['leaves a line to the goods that name its price', [line(10), line(10, 5)], [], '10 at 7, 10 at 5'],
    ['pays the last price for what goes beyond the order', [line(25)], [], '10 at 5, 10 at 7, 2 at 0, 3 at 7'],
    ['keeps a case whole across two prices', [line(2, null, DOZEN)], [], '1 at 64, 1 at 70'],
    ['has no price for a product that was not ordered', [line(1, null, { product: 2 })], [], '1 at null'],
  ])('%s', (_, lines, received, expected) => expect(listed(priceReceipt(lines, order, received))).toBe(expected));

  it('goes first to the line that asked for its lot or its case', () => {
    const mixed = orderOf(line(10, 2), line(1, 12, DOZEN), line(5, 3, { lot: 'B' }));
    expect(listed(priceReceipt([line(1, null, DOZEN), line(5, null, { lot: 'b' })], mixed, []))).toBe(
      '1 at 12, 5 at 3',
    );
  });

  it('is priced anew as one line when others have come since its draft', () => {
    const draft = priceReceipt([line(12)], orderOf(line(10, 5), line(20, 7)), []);
    expect(listed(draft)).toBe('10 at 5, 2 at 7');
    expect(listed(priceReceipt(draft, orderOf(line(10, 5), line(20, 7)), [line(10, 5)]))).toBe('12 at 7');
  });

  it('costs what was ordered, however the order is cut into deliveries and cases', () => {
    const ordered = fc.array(fc.tuple(fc.integer({ min: 1, max: 30 }), fc.nat(9)), { minLength: 1, maxLength: 5 });
    const cuts = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.constantFrom('', '3/1', '12/1')));
    const property = fc.property(ordered, cuts, (sizes, deliveries) => {
      const whole = orderOf(...sizes.map(([quantity, price]) => line(quantity, price)));
      const received: ShipmentLine[] = [];
      const open = () => Number(decimal.subtract(totalUnits(whole), totalUnits(received)));
      const take = (sent: ShipmentLine) => {
        const priced = priceReceipt([sent], whole, received);
        expect(asEntered(priced)).toEqual([sent]);
        received.push(...priced);
      };
      for (const [quantity, packing] of deliveries) {
        const sent = line(quantity, null, { packing });
        if (Number(totalUnits([sent])) <= open()) take(sent);
      }
      if (open()) take(line(open()));
      expect(subtotalOf(received)).toBe(subtotalOf(whole));
    });
    fc.assert(property, { seed: 3, numRuns: 400 });
  });
});

it("gives a pack job its order line's present price, unless it has its own", () => {
  const lines = [
    line(3, null, { orderLine: '0' }),
    line(3, 1, { orderLine: '0', pricedBy: [] }),
    line(3, 9, { orderLine: '0' }),
    line(3),
  ];
  expect(listed(pricePackJob(lines, orderOf(line(1, 24, DOZEN))))).toBe('3 at 2, 3 at 2, 3 at 9, 3 at null');
});
