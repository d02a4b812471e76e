import {
  canceled,
  changed,
  closedShort,
  counted,
  given,
  moved,
  ordered,
  received,
  returned,
  rulesOf,
  sent,
  sold,
  tracked,
} from '../../testing/scene';

describe('the guard', () => {
  it("holds for a location's total", () =>
    given(
      rulesOf('Main', { allowNegativeStock: true }),
      sold(5),
      received(10, { bin: 'A' }),
      rulesOf('Main', { allowNegativeStock: false }),
    )
      .when(sold(5), sold(1))
      .then({ refused: 'which has 0 once its shortfall of 5 is made good' }));
});

describe('tracking', () => {
  it("is the product's, else the location's", () => {
    given(tracked('LOT')).when(received(1)).then({ refused: 'PART is tracked by lot' });
    given(rulesOf('Main', { tracking: 'LOT' }))
      .when(received(1))
      .then({ refused: 'Main tracks lots' });
    given(rulesOf('Main', { tracking: 'LOT' }), tracked('NONE'))
      .when(received(1))
      .then({ onHand: { Main: 1 } });
  });

  const serial = [rulesOf('Main', { tracking: 'SERIAL' }), received(1, { lot: 'S1' })];

  it('keeps a serial number whole, also at a place that tracks nothing', () => {
    given(...serial)
      .when(sold(0.5))
      .then({ refused: 'moves whole' });
    given(...serial, moved(1, 'Far'))
      .when(changed(-0.5, { at: 'Far' }))
      .then({ refused: 'moves whole' });
  });

  it('has a serial number in stock once in the whole company', () => {
    given(...serial)
      .when(received(1, { lot: 's1', at: 'Far' }))
      .then({ refused: 'DUPLICATE' });
    given(...serial, sent(1))
      .when(counted(1, { lot: 'S1' }))
      .then({ refused: 'DUPLICATE' });
    given(received(5, { lot: 'L', at: 'Far' }), ...serial)
      .when(moved(1, 'Main', { at: 'Far' }))
      .then({ refused: 'DUPLICATE' });
  });

  it('does not let a count hide a second serial number, or find tracked stock with no lot', () => {
    const first = received(1, { as: 'in', lot: 'S1', on: '01-01' });
    given(tracked('SERIAL'), first, counted(1, { lot: 'S1', on: '01-31' }))
      .when(received(1, { lot: 'S1', on: '01-15' }))
      .then({ refused: 'DUPLICATE' });
    given(tracked('LOT'), first, counted(1, { scope: 'TOTAL', on: '01-31' }))
      .when(canceled('in'))
      .then({ onHand: { 'Main S1': 1 } });
  });

  it('does not age a lot by a canceled receipt', () =>
    given(
      received(1, { as: 'in', lot: 'X', on: '01-01' }),
      canceled('in'),
      received(1, { lot: 'Y', on: '02-01' }),
      received(1, { lot: 'X', on: '03-01' }),
    )
      .when(sold(1))
      .then({ picked: { 'Main Y': 1 } }));

  it("binds a lot's date only while a receipt that stated it stands", () => {
    const dated = (expires: string, as?: string) => received(1, { lot: 'L', expires, as });
    given(received(1, { lot: 'L' }), dated('2020-01-01', 'typo'), canceled('typo'))
      .when(sold(1), dated('2090-01-01'))
      .then({ onHand: { 'Main L': 1 } });
    given(dated('2090-01-01', 'first'), dated('2090-01-01'), canceled('first'))
      .when(dated('2091-01-01'))
      .then({ refused: 'already has the date 2090-01-01' });
  });
});

describe('above the approval threshold', () => {
  const stock = received(100, { price: 10, on: '01-01' });
  const limit = 50;
  const refused = 'APPROVAL_REQUIRED';

  it('a variance needs a second person', () =>
    given(stock).when(changed(-5, { limit }), counted(89, { limit })).then({ refused }));

  it('closing a transfer short needs a manager', () =>
    given(stock, sent(10, { as: 'out' }))
      .when(closedShort('out', 4, { limit }))
      .then({ refused }));

  it('so does canceling a variance', () =>
    given(stock, changed(-6, { as: 'loss' }))
      .when(canceled('loss', { limit }))
      .then({ refused }));

  it("so does late paperwork that enlarges a count's variance, even in small steps", () =>
    given(stock, counted(100, { on: '01-31' }))
      .when(sold(4, { on: '01-15', limit }), sold(4, { on: '01-15', limit }))
      .then({ refused, gains: 40 }));

  it('whatever the stock costs today', () => {
    given(counted(0, { on: '01-31' }))
      .when(received(10, { price: 1000, on: '01-15', limit }))
      .then({ refused });
    given(stock, changed(-100, { as: 'loss', on: '01-02' }), received(1, { price: 0.01 }))
      .when(canceled('loss', { limit }))
      .then({ refused });
    given(stock, counted(100, { on: '01-05' }), sold(100, { on: '01-06' }), received(1, { price: 1 }))
      .when(sold(6, { on: '01-02', limit }))
      .then({ refused });
  });

  it('so does a return that no sale accounts for', () =>
    given(stock, ordered('1', 6), sold(6, { order: '1' }))
      .when(returned(6, { soldOn: '1', limit }), returned(6, { limit }))
      .then({ refused }));

  it('but not late paperwork that explains one', () =>
    given(stock, counted(10, { on: '01-31' }))
      .when(sold(80, { on: '01-15', limit }))
      .then({ losses: 100 }));
});
