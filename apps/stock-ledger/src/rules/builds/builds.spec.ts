import {
  canceled,
  counted,
  given,
  lockedThrough,
  ordered,
  received,
  repriced,
  sold,
  tracked,
} from '../../../testing/scene';
import { bought, issued, produced, revised, unitsInProgress, valuesIn } from '../../../testing/workshop';

describe('finishing in parts', () => {
  it('takes that share of the components', () => {
    const scene = given(received(6, { price: 5 }), issued([6])).when(produced([2], { part: [2, 3], labor: 6 }));
    scene.then({ inventory: 26, workInProgress: 10 });
    expect(unitsInProgress(scene)).toBe(2);
  });

  it('ends at exactly zero where the cost does not divide', () =>
    given(received(3, { price: 3, charges: 1 }), issued([3]), produced([1], { part: [1, 7] }))
      .when(produced([3], { part: [3, 6] }), produced([3]))
      .then({ value: 10, workInProgress: 0 }));

  it('takes its share of an early issue and of a dearer late one', () =>
    given(received(10, { price: 10 }), issued([10]), received(2, { price: 20 }), revised([12]))
      .when(produced([1], { part: [1, 2] }))
      .then({ value: 70, workInProgress: 70 }));

  it('follows a late price into the part and into what is still in progress', () =>
    given(received(4, { as: 'in', price: 5 }), issued([4]), produced([1], { part: [1, 4] }))
      .when(repriced('in', 40))
      .then({ value: 10, workInProgress: 30 }));

  it('leaves whole units of each lot to give back', () =>
    given(received(5, { lot: 'A' }), received(5, { lot: 'B' }), issued([10]), produced([1], { part: [1, 2] }))
      .when(revised([5]))
      .then({ onHand: { 'Main A': 2, 'Main B': 3 }, workInProgress: 0 }));

  it('takes serial numbers whole', () => {
    const serials = ['S1', 'S2'].map((lot) => received(1, { lot }));
    const scene = given(tracked('SERIAL'), ...serials, issued([2]));
    expect(unitsInProgress(scene.when(produced([{ units: 1, lot: 'K1' }], { part: [1, 3] })))).toBe(1);
  });

  it('is not dated before the step that it follows', () =>
    given(received(4, { on: '01-01' }), issued([4], { on: '01-02' }), produced([1], { part: [1, 4], on: '01-09' }))
      .when(produced([1], { part: [1, 3], on: '01-05' }))
      .then({ refused: 'cannot be dated before' }));

  it('writes off what is left when nothing more comes out', () =>
    given(received(4, { price: 5 }), issued([4]), produced([3], { part: [3, 4] }))
      .when(produced([]))
      .then({ inventory: 15, value: 15, losses: 5, workInProgress: 0 }));

  it('needs a manager for a write-off above the threshold', () =>
    given(received(4, { price: 50 }), issued([4]), produced([1], { part: [1, 4] }))
      .when(produced([], { limit: 100 }))
      .then({ refused: 'APPROVAL_REQUIRED', workInProgress: 150 }));
});

describe('using more or less', () => {
  it('gives back at what the components cost, whatever the average has become', () =>
    given(received(10, { price: 10 }), issued([10]), received(2, { price: 40 }))
      .when(revised([8]))
      .then({ onHand: { Main: 4 }, value: 100, workInProgress: 80 }));

  it('gives back the latest issue first, to the bin that it came from', () =>
    given(received(3, { bin: 'A', price: 1 }), issued([3]), received(2, { bin: 'B', price: 9 }), revised([5]))
      .when(revised([2]))
      .then({ onHand: { A: 1, B: 2 }, value: 19, workInProgress: 2 }));

  it('exchanges one lot for another', () =>
    given(received(4, { lot: 'A' }), received(4, { lot: 'B' }), issued([{ units: 4, lot: 'A' }]))
      .when(revised([1, { units: 3, lot: 'b' }]))
      .then({ onHand: { 'Main A': 3, 'Main B': 1 }, workInProgress: 4 }));

  it('cannot give back what a part has used', () =>
    given(received(10), issued([10]), produced([3], { part: [3, 5] }))
      .when(revised([5]))
      .then({ refused: 'have used 6 of PART', workInProgress: 4 }));

  it('issues no extra that an order has reserved', () =>
    given(received(10), issued([6]), ordered('1', 3))
      .when(revised([8]))
      .then({ refused: 'INSUFFICIENT_STOCK', onHand: { Main: 4 } }));

  it('explains the gain of a later count when it is entered late', () =>
    given(received(10, { on: '01-01' }), issued([10], { on: '01-02' }), counted(2, { on: '01-31' }))
      .when(revised([8], { on: '01-10' }))
      .then({ onHand: { Main: 2 }, gains: 0 }));

  it('posts nothing in a locked period', () =>
    given(received(10, { on: '01-01' }), issued([8], { on: '01-02' }), lockedThrough('01-31'))
      .when(revised([6], { on: '01-10' }))
      .then({ refused: 'PERIOD_LOCKED' }));
});

describe('several outputs', () => {
  const withOffcuts = [1, { units: 4, of: 'OFFCUT' as const, costShare: 10 }];

  it('gives a by-product its share of components and labour, also after a late price', () => {
    const scene = given(received(8, { as: 'in', price: 10 }), issued([8]), produced(withOffcuts, { labor: 20 }));
    expect(valuesIn(scene)).toEqual({ KIT: 90, OFFCUT: 10 });
    scene.when(repriced('in', 180)).then({ workInProgress: 0 });
    expect(valuesIn(scene)).toEqual({ KIT: 180, OFFCUT: 20 });
  });

  it('shares a cost among serial numbers to the last millionth', () =>
    given(received(1, { price: 10 }), issued([1]))
      .when(
        produced(
          ['K1', 'K2', 'K3'].map((lot) => ({ units: 1, lot })),
          { labor: 1 },
        ),
      )
      .then({ value: 11, inventory: 11, workInProgress: 0 }));

  it('reworks serial numbers in any order', () =>
    given(tracked('SERIAL'), received(1, { lot: 'S1', price: 4 }), received(1, { lot: 'S2', price: 4 }), issued([2]))
      .when(produced([{ units: 1, of: 'PART', lot: 'S2' }], { part: [1, 2], labor: 1 }))
      .then({ onHand: { 'Main S2': 1 }, value: 5, workInProgress: 4 }));

  it('refuses a step with too many pairs of components and outputs', () => {
    const many = Array.from({ length: 1001 }, () => 1);
    given(received(1001), issued(many)).when(produced(many)).then({ refused: 'smaller parts' });
  });
});

describe('taking apart', () => {
  const kit = [bought(1, 'KIT', { price: 50, on: '01-01' }), issued([{ units: 1, of: 'KIT' }], { on: '02-01' })];
  const apart = produced(
    [
      { units: 3, of: 'PART' },
      { units: 1, of: 'OFFCUT' },
    ],
    { apart: true, labor: 10, on: '02-01' },
  );

  it('shares equally per unit where no component has a cost', () =>
    expect(valuesIn(given(...kit, apart))).toEqual({ PART: 45, OFFCUT: 15 }));

  it('shares by unit costs, and follows a receipt that is entered late', () => {
    const scene = given(
      bought(1, 'PART', { price: 1, on: '01-01' }),
      bought(1, 'OFFCUT', { price: 9, on: '01-01' }),
      ...kit,
      apart,
    );
    expect(valuesIn(scene)).toEqual({ PART: 1 + 15, OFFCUT: 9 + 45 });
    scene.when(bought(1, 'PART', { price: 5, on: '01-15' })).then({ workInProgress: 0 });
    expect(valuesIn(scene)).toEqual({ PART: 6 + 30, OFFCUT: 9 + 30 });
  });
});

describe('canceling', () => {
  const begun = [received(10, { price: 2, on: '01-01' }), issued([8], { on: '01-02' })];

  it('takes back every issue, give-back and part', () =>
    given(...begun, revised([10]), produced([1], { part: [1, 5], labor: 3 }), revised([6]))
      .when(canceled('build'))
      .then({ onHand: { Main: 10 }, value: 20, workInProgress: 0 }));

  it('gives back only what a locked period left in progress', () =>
    given(...begun, revised([5], { on: '01-03' }), lockedThrough('01-31'), produced([1], { part: [1, 5] }))
      .when(canceled('build'))
      .then({ onHand: { Main: 10 }, value: 20, workInProgress: 0 }));

  it('leaves an open give-back standing, since its goods may have been sold', () =>
    given(...begun, lockedThrough('01-31'), revised([5], { on: '02-03' }), sold(5, { on: '02-04' }))
      .when(canceled('build'))
      .then({ onHand: { Main: 5 }, value: 10, workInProgress: 0, warned: false }));

  it('is refused once a part lies in a locked period', () =>
    given(...begun, produced([1], { part: [1, 2], on: '01-03' }), lockedThrough('01-31'))
      .when(canceled('build'))
      .then({ refused: 'PERIOD_LOCKED', workInProgress: 8 }));
});
