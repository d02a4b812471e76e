import fc from 'fast-check';
import { Scene, canceled, counted, given, moved, received, rulesOf, sold, tracked } from '../../../testing/scene';

const TOTAL = { scope: 'TOTAL' } as const;

describe('a count with no scope', () => {
  it('changes nothing if it equals the total of other items', () =>
    given(received(24, { bin: 'A', cases: '12/1' }))
      .when(counted(24))
      .then({ onHand: { 'A 12/1': 24 }, gains: 0, losses: 0 }));

  it('is otherwise refused, naming those items and both scopes', () =>
    given(received(40, { bin: 'A', lot: 'L1' }))
      .when(counted(39, { bin: 'A' }))
      .then({ refused: 'has 40 of lot L1 at A. Use scope TOTAL if the 39 counted include those, or scope ITEM' }));

  it('counts the exact item where the book holds some, or where the others are listed', () => {
    given(received(5), received(40, { bin: 'A' }))
      .when(counted(4))
      .then({ onHand: { Main: 4, A: 40 } });
    given(received(40, { bin: 'A' }))
      .when(counted(3, {}, [40, { bin: 'A' }]))
      .then({ onHand: { Main: 3, A: 40 } });
  });

  it('does not double stock that late paperwork puts in a bin', () =>
    given(received(10, { on: '01-01' }), counted(9, { on: '01-31' }))
      .when(moved(10, 'A', { on: '01-15' }))
      .then({ onHand: { A: 9 }, gains: 0, losses: 1 }));

  it('does not write off the bins when late paperwork empties the exact item', () =>
    given(received(5, { on: '01-01' }), received(100, { bin: 'A', on: '01-02' }), counted(0, { on: '01-31' }))
      .when(sold(5, { on: '01-15' }))
      .then({ onHand: { A: 100 }, losses: 0 }));
});

describe('a total', () => {
  const lots = [
    received(10, { bin: 'A', lot: 'LATE', expires: '2091-01-01', on: '01-01' }),
    received(10, { bin: 'A', lot: 'SOON', expires: '2090-01-01', on: '01-02' }),
  ];

  it('takes a loss off in picking order, and gives a gain to the newest', () => {
    given(...lots)
      .when(counted(8, TOTAL))
      .then({ onHand: { 'A LATE': 8 }, losses: 12 });
    given(...lots)
      .when(counted(23, TOTAL))
      .then({ onHand: { 'A LATE': 10, 'A SOON': 13 }, gains: 3 });
  });

  it('leaves out what more specific lines name', () =>
    given(...lots, received(7, { bin: 'B' }))
      .when(counted(6, TOTAL, [9, { ...TOTAL, bin: 'A' }], [10, { bin: 'A', lot: 'SOON' }]))
      .then({ onHand: { 'A LATE': 9, 'A SOON': 10, B: 6 } }));

  it('opens a case for a loss of part of one', () =>
    given(received(24, { cases: '12/1' }))
      .when(counted(23, TOTAL))
      .then({ onHand: { 'Main 12/1': 12, Main: 11 }, gains: 0, losses: 1 }));

  it('passes over what has been taken since it was counted', () => {
    given(...lots, sold(10, { on: '02-01' }))
      .when(counted(18, { ...TOTAL, on: '01-31' }))
      .then({ onHand: { 'A LATE': 8 }, warned: false });
    given(received(12, { cases: '12/1', on: '01-01' }), sold(2, { on: '02-01' }))
      .when(counted(11, { ...TOTAL, on: '01-31' }))
      .then({ onHand: { Main: 9 }, losses: 1 });
  });

  it('stays true as a total when a receipt of another lot comes late', () =>
    given(...lots, counted(25, { ...TOTAL, on: '01-31' }))
      .when(received(5, { bin: 'B', lot: 'NEW', on: '01-10' }))
      .then({ onHand: { 'A LATE': 10, 'A SOON': 10, 'B NEW': 5 }, gains: 0, losses: 0 }));

  it('books no gain or loss where it blamed the wrong lot, which has since been sold', () =>
    given(...lots, counted(15, { ...TOTAL, on: '01-31' }), sold(12, { on: '02-01' }))
      .when(sold(5, { lot: 'LATE', on: '01-15' }))
      .then({ onHand: { 'A SOON': 3 }, gains: 0, losses: 0 }));

  it('opens a case, and takes from no other lot, for loose units that it gained by mistake and that were sold', () =>
    given(
      received(12, { lot: 'LATE', expires: '2091-01-01', cases: '12/1', on: '01-20' }),
      counted(17, { ...TOTAL, on: '01-31' }),
      sold(2, { on: '02-01' }),
    )
      .when(received(5, { lot: 'SOON', expires: '2090-01-01', on: '01-10' }))
      .then({ onHand: { 'Main LATE': 10, 'Main SOON': 5 }, gains: 0, losses: 0 }));

  it('cannot say which serial number was found', () =>
    given(tracked('SERIAL'), received(1, { lot: 'S1' }))
      .when(counted(2, TOTAL))
      .then({ refused: 'exactly one unit' }));
});

describe('late paperwork', () => {
  it('lets a late sale take the stock that a count wrote off', () =>
    given(
      received(10, { bin: 'A', on: '01-01' }),
      counted(0, { bin: 'A', on: '01-31' }),
      received(10, { bin: 'B', on: '02-05' }),
    )
      .when(sold(10, { on: '01-15' }))
      .then({ onHand: { B: 10 }, losses: 0 }));

  it('cannot take the book below zero just before a count', () => {
    const before = [
      received(10, { as: 'in', on: '01-01' }),
      sold(4, { on: '01-02' }),
      counted(6, { on: '01-31' }),
      received(50),
    ];
    given(...before)
      .when(moved(7, 'Far', { on: '01-15' }))
      .then({ refused: '6 on hand just before stock take', onHand: { Main: 56 } });
    given(...before)
      .when(canceled('in'))
      .then({ refused: 'which had 6 just before stock take' });
    given(...before)
      .when(counted(3, { on: '01-01' }))
      .then({ refused: 'which had 6 just before stock take', gains: 0 });
    given(...before, rulesOf('Main', { allowNegativeStock: true }))
      .when(moved(7, 'Far', { on: '01-15' }))
      .then({ onHand: { Main: 56, Far: 7 }, gains: 7 });
  });

  it('closes the case that a canceled sale opened, though a count has since written its units off', () =>
    given(
      received(24, { cases: '12/1', on: '01-01' }),
      sold(5, { as: 'mistake', on: '01-05' }),
      counted(0, { scope: 'ITEM', on: '01-10' }, [24, { cases: '12/1' }]),
    )
      .when(canceled('mistake'))
      .then({ onHand: { 'Main 12/1': 24 }, gains: 0, losses: 0 }));

  it('leaves a case that was really opened alone when a receipt before a count is canceled', () =>
    given(
      received(12, { cases: '12/1', on: '01-01' }),
      sold(3, { on: '01-02' }),
      received(12, { cases: '12/1', as: 'mistake', on: '01-02' }),
      counted(9, { scope: 'ITEM', on: '01-10' }, [0, { cases: '12/1' }]),
      received(5),
    )
      .when(canceled('mistake'))
      .then({ onHand: { Main: 14 }, gains: 0, losses: 0 }));

  it('restates a count at its own unit cost', () =>
    given(counted(10, { price: 5, on: '01-31' }))
      .when(received(4, { price: 8, on: '01-15' }))
      .then({ value: 62, gains: 30, losses: 0 }));

  it('comes before a count that closes its day, but not before an opening count or one with a time', () => {
    given(received(100, { on: '01-01' }), counted(90, { on: '01-31' }))
      .when(sold(10, { on: '01-31' }))
      .then({ onHand: { Main: 90 }, losses: 0 });
    given(counted(10, { price: 2, on: '01-01' }))
      .when(sold(4, { on: '01-01' }))
      .then({ onHand: { Main: 6 }, value: 12 });
    given(received(100, { on: '01-01' }), counted(90, { on: '01-31T09:00' }))
      .when(sold(10, { on: '01-31' }))
      .then({ onHand: { Main: 80 } });
  });

  it("costs a closing count after the rest of its day's receipts", () =>
    given(received(10, { price: 1, on: '01-01' }), counted(5, { on: '01-31' }))
      .when(received(10, { price: 3, at: 'Far', on: '01-31' }))
      .then({ losses: 10 }));

  it('ends as if it had been entered on time, in whatever order it comes', () => {
    const paper = fc.record({
      kind: fc.constantFrom(received, received, sold, counted),
      units: fc.integer({ min: 1, max: 9 }),
      bin: fc.constantFrom('A', 'B'),
      price: fc.integer({ min: 1, max: 9 }),
      delay: fc.nat(),
    });
    fc.assert(
      fc.property(fc.array(paper, { maxLength: 20 }), (papers) => {
        const [onTime, late] = [new Scene(), new Scene()];
        const steps = papers
          .map(({ kind, units, bin, price, delay }, day) => {
            const details = { bin, price, scope: 'ITEM' as const, on: `01-${day + 10}` };
            return { delay, step: kind(units, details) };
          })
          .filter(({ step }) => !onTime.take(step));
        let waiting = steps.toSorted((a, b) => a.delay - b.delay);
        for (let round = 0; round < steps.length; round += 1) waiting = waiting.filter(({ step }) => late.take(step));
        expect(waiting).toEqual([]);
        expect({ ...late.outcome(), picked: null }).toEqual({ ...onTime.outcome(), picked: null });
      }),
      { seed: 1, numRuns: 150 },
    );
  });
});
