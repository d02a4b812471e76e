import {
  changed,
  closedShort,
  given,
  moved,
  ordered,
  received,
  redated,
  sent,
  sentBack,
  sold,
  tracked,
} from '../../../testing/scene';

const expired = received(5, { lot: 'OLD', expires: '2024-06-30' });
const firm = { firm: true };

describe('a reservation', () => {
  it('is not covered by expired or quarantined stock', () =>
    given(expired, received(5, { bin: 'Q' }), received(2))
      .when(ordered('1', 3, firm))
      .then({ refused: 'Cannot reserve 3 of PART at Main: 12 on hand, 10 of them expired or in quarantine.' }));

  it('keeps its sellable stock from a later order', () =>
    given(expired, received(5), ordered('1', 5), ordered('2', 5))
      .when(sold(5, { order: '2' }))
      .then({ refused: '5 of them reserved for order 1' }));

  it('does not hold back expired stock, a write-off, or goods on their way into quarantine', () =>
    given(expired, received(5), ordered('1', 10))
      .when(sentBack(5, { lot: 'OLD' }), changed(-1), moved(4, 'Q'))
      .then({ onHand: { Q: 4 } }));

  it('covers only what its order still has open', () =>
    given(received(10), ordered('1', 1), ordered('2', 9))
      .when(sold(2, { order: '1' }))
      .then({ refused: '9 of them reserved for order 2' }));

  it('follows a corrected expiry date', () =>
    given(received(5, { lot: 'L1', expires: '2092-01-01' }), redated('L1', '2024-03-01'))
      .when(ordered('1', 1, firm))
      .then({ refused: 'expired' }));

  it('may claim quarantined stock by name, unless it is for a sale', () => {
    given(received(5, { bin: 'Q' }), ordered('1', 5, { ...firm, bin: 'Q', type: null }))
      .when(moved(1, 'Far', { bin: 'Q' }))
      .then({ refused: 'reserved for order 1' });
    given(expired)
      .when(ordered('1', 5, { ...firm, lot: 'OLD' }))
      .then({ refused: 'Cannot reserve' });
  });
});

describe('an order for a serial number', () => {
  const stock = [tracked('SERIAL'), ...['S1', 'S2', 'S3'].map((lot) => received(1, { lot }))];

  it('keeps it from others, even from an earlier order', () => {
    given(...stock, ordered('1', 1), ordered('2', 1, { lot: 's1' }))
      .when(sold(1, { order: '1' }))
      .then({ picked: { 'Main S2': 1 } });
    given(...stock, ordered('2', 1, { lot: 'S1' }))
      .when(sold(1, { lot: 'S1' }))
      .then({ refused: 'reserved for order 2 (lot S1)' });
    given(...stock, ordered('2', 1, { lot: 'S1' }))
      .when(ordered('3', 1, { ...firm, lot: 'S1' }))
      .then({ refused: 'Cannot reserve' });
  });

  it('is given it', () =>
    given(...stock, ordered('1', 1, { lot: 'S3' }))
      .when(sold(1, { order: '1' }))
      .then({ picked: { 'Main S3': 1 }, reserved: 0 }));
});

it('takes units that were written off in transit off order', () =>
  given(received(10), ordered('T', 10, { type: 'TRANSFER_ORDER' }), sent(10, { as: 'out', order: 'T' }))
    .when(closedShort('out', 7, { order: 'T' }))
    .then({ onOrder: 0, losses: 3 }));
