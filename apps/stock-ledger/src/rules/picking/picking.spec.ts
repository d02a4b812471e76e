import { canceled, given, moved, received, sold } from '../../../testing/scene';

const jan = { lot: 'JAN', expires: '2091-01-01', on: '01-01' };
const march = { lot: 'MAR', expires: '2090-01-01', on: '03-01' };

describe('picking', () => {
  it('takes the earliest expiry, and passes over what is expired or in quarantine', () =>
    given(
      received(5, jan),
      received(5, march),
      received(5, { lot: 'OLD', expires: '2024-06-30' }),
      received(5, { lot: 'HELD', expires: '2089-01-01', bin: 'Q' }),
    )
      .when(sold(7))
      .then({ picked: { 'Main MAR': 5, 'Main JAN': 2 } }));

  it('takes a lot from the bin that had it first, whichever receipt was entered first', () =>
    given(received(5, { ...jan, bin: 'A', on: '01-20' }), received(5, { ...jan, bin: 'B' }))
      .when(sold(2))
      .then({ picked: { 'B JAN': 2 } }));

  it('does not take stock for younger because a sale of it was canceled', () =>
    given(received(5, { bin: 'A', on: '01-01' }), received(5, { bin: 'B', on: '01-02' }), sold(5, { as: 'mistake' }))
      .when(canceled('mistake'), sold(2))
      .then({ picked: { A: 2 } }));

  it('takes open stock before it opens a case', () =>
    given(received(24, { cases: '12/1' }), received(3))
      .when(sold(5))
      .then({ onHand: { 'Main 12/1': 12, Main: 10 } }));
});

describe('picking for a past date', () => {
  it('takes what was there then', () =>
    given(received(10, jan), received(10, march))
      .when(sold(4, { on: '02-01' }))
      .then({ picked: { 'Main JAN': 4 }, warned: false }));

  it('takes what came afterwards only when nothing earlier can give it, with the warning', () =>
    given(received(10, jan), sold(7, { on: '02-20' }), received(10, march))
      .when(sold(4, { on: '02-01' }))
      .then({ picked: { 'Main JAN': 3, 'Main MAR': 1 }, warned: true }));

  it('follows a lot that was there into the bin that it has moved to', () =>
    given(received(10, jan), moved(10, 'A', { on: '02-20' }), received(10, march))
      .when(sold(4, { on: '02-01' }))
      .then({ picked: { 'A JAN': 4 } }));

  it('takes from the case that a later sale opened, and opens no second one', () =>
    given(received(24, { ...jan, cases: '12/1' }), sold(2, { on: '02-20' }))
      .when(sold(3, { on: '02-01' }))
      .then({ onHand: { 'Main JAN 12/1': 12, 'Main JAN': 7 }, warned: false }));
});
