import {
  canceled,
  completed,
  counted,
  given,
  lockedThrough,
  ordered,
  packed,
  received,
  sent,
  sold,
  started,
  unpacked,
} from '../../../testing/scene';

it('cancels a receipt of cases once all that was taken from it is canceled', () =>
  given(
    received(12, { as: 'in', cases: '12/1' }),
    sold(4, { as: 'first' }),
    sold(2, { as: 'second' }),
    canceled('first'),
    canceled('second'),
  )
    .when(canceled('in'))
    .then({ onHand: {}, inventory: 0 }));

it('opens a case when the next sale needed it, once the sale that opened it is canceled', () =>
  given(
    received(24, { cases: '12/1', on: '01-01' }),
    sold(1, { on: '01-20' }),
    sold(3, { as: 'mistake', on: '01-05' }),
    canceled('mistake'),
  )
    .when(counted(0, { scope: 'ITEM', on: '01-10' }, [24, { cases: '12/1' }]))
    .then({ onHand: { 'Main 12/1': 12, Main: 11 }, gains: 0, losses: 0, warned: false }));

it.each([11, 23, 30])(
  'closes the cases that only a canceled sale of %i needed, and keeps open the one that others did',
  (units) =>
    given(
      received(48, { cases: '12/1', on: '03-01' }),
      sold(3, { on: '03-07' }),
      sold(units, { as: 'mistake', on: '03-06' }),
      counted(9, { scope: 'ITEM', on: '03-08' }),
    )
      .when(canceled('mistake'))
      .then({ onHand: { 'Main 12/1': 36, Main: 9 }, gains: 0, losses: 0 }),
);

describe('work that was begun in a locked period', () => {
  const stock = received(5, { price: 10, on: '01-01' });
  const begun = { as: 'work', on: '01-30', order: '1' };

  it.each([packed, sent])('is called off in the open one, and is reserved again', (begin) =>
    given(stock, ordered('1', 5), begin(5, begun), lockedThrough('01-31'))
      .when(canceled('work'))
      .then({ onHand: { Main: 5 }, reserved: 5, inventory: 50 }),
  );

  it('gives back components at what they cost, even after the build was completed', () =>
    given(stock, started(5, begun), lockedThrough('01-31'), received(5, { price: 30, on: '02-01' }), completed('work'))
      .when(canceled('work'))
      .then({ onHand: { Main: 10 }, value: 200, workInProgress: 0 }));

  it('stays unpacked from the day that it was', () =>
    given(stock, packed(5, begun), lockedThrough('01-31'), unpacked('work', { on: '02-01' }), sold(5, { on: '02-02' }))
      .when(canceled('work'))
      .then({ onHand: {}, warned: false }));

  it('cannot be called off on a locked day, or once it was finished there', () => {
    given(stock, packed(5, begun), lockedThrough('01-31'))
      .when(canceled('work', { on: '01-31' }))
      .then({ refused: 'PERIOD_LOCKED' });
    given(stock, sold(5, begun), lockedThrough('01-31')).when(canceled('work')).then({ refused: 'PERIOD_LOCKED' });
  });
});
