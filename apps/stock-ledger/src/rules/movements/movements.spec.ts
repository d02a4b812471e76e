import {
  canceled,
  completed,
  given,
  ordered,
  received,
  repriced,
  returned,
  rulesOf,
  sent,
  sentBack,
  sold,
  started,
} from '../../../testing/scene';

describe('a customer return', () => {
  const sale = [
    received(2, { lot: 'L1' }),
    received(5, { lot: 'L2' }),
    ordered('1', 4),
    sold(4, { as: 'sale', order: '1' }),
  ];

  it.each([{ sale: 'sale' }, { soldOn: '1' }])(
    'brings back the lots that were shipped, in that order: %j',
    (source) => {
      given(...sale)
        .when(returned(3, source))
        .then({ onHand: { 'Main L1': 2, 'Main L2': 4 } });
      given(...sale)
        .when(returned(1, { ...source, lot: 'L9' }))
        .then({ refused: 'did not ship that. It shipped lot L1, L2' });
      given(...sale, returned(2, { soldOn: '1', lot: 'L1' }))
        .when(returned(1, { ...source, lot: 'L1' }))
        .then({ refused: 'not enough is left to come back' });
    },
  );

  it('gives a lot to goods that left with none, where lots are tracked', () =>
    given(received(2), sold(2, { as: 'sale' }), rulesOf('Far', { tracking: 'LOT' }))
      .when(returned(2, { sale: 'sale', lot: 'NEW', at: 'Far' }))
      .then({ onHand: { 'Far NEW': 2 }, costOfSales: 0 }));
});

describe('prices', () => {
  it('debits a supplier return at what was paid, else at cost, and follows a late price', () => {
    const stock = [received(10, { price: 10 }), received(10, { price: 20 })];
    given(...stock)
      .when(sentBack(10, { price: 20 }))
      .then({ inventory: 150, goodsReceived: 100, priceVariance: -50 });
    given(...stock)
      .when(sentBack(10))
      .then({ goodsReceived: 150, priceVariance: 0 });
    given(...stock, sentBack(10, { as: 'back' }))
      .when(repriced('back', 100))
      .then({ goodsReceived: 200, priceVariance: 50 });
  });

  it("adds a transfer's charges to the value of its goods", () =>
    given(
      received(4, { bin: 'A', price: 10 }),
      received(6, { bin: 'B', price: 10 }),
      sent(10, { as: 'out', charges: 30 }),
    )
      .when(repriced('out', null, 40))
      .then({ value: 140, inventory: 140, goodsReceived: 140 }));

  it('refuses a discount that would make a cost negative', () => {
    given()
      .when(received(10, { price: null, charges: -20 }))
      .then({ refused: 'less than nothing' });
    given(received(10))
      .when(sent(10, { charges: -11 }))
      .then({ refused: 'less than nothing' });
  });

  it('stops an unpriced line at zero when its average later falls', () =>
    given(received(1, { as: 'first', price: 10 }), received(10, { price: null, charges: -20 }))
      .when(canceled('first'))
      .then({ value: 0 }));
});

it("carries a component's cost through a build", () =>
  given(received(10, { as: 'in', price: 2 }), started(5, { as: 'build' }), completed('build'))
    .when(repriced('in', 30))
    .then({ value: 30, workInProgress: 0 }));
