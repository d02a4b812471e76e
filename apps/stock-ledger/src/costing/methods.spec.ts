import {
  canceled,
  changed,
  completed,
  costedBy,
  counted,
  given,
  lockedThrough,
  received,
  repriced,
  returned,
  rulesOf,
  sent,
  sentBack,
  sold,
  started,
  valuedAt,
} from '../../testing/scene';

const fifo = costedBy('FIFO', { on: '01-01' });
const standard = (price: number, on = '01-01') => costedBy('STANDARD', { price, on, as: `standard ${price}` });
const mayGoNegative = rulesOf('Main', { allowNegativeStock: true });
const [tenAt10, tenAt20] = [received(10, { price: 10, as: 'first' }), received(10, { price: 20 })];

describe('FIFO', () => {
  it('issues the oldest first', () =>
    given(fifo, tenAt10, tenAt20).when(sold(15)).then({ costOfSales: 200, value: 100 }));

  it("gives a layer's last unit all of its value", () =>
    given(fifo, received(3, { price: 3, charges: 1 }), tenAt20, sold(1), sold(1))
      .when(sold(1))
      .then({ costOfSales: 10, value: 200 }));

  it('takes in what has no price at the newest layer, and with none at the last', () => {
    given(fifo, tenAt10, tenAt20).when(changed(2)).then({ gains: 40 });
    given(fifo, tenAt10, tenAt20, sold(20))
      .when(received(1, { price: null }))
      .then({ value: 20 });
  });

  it('puts a return at the back, at what its sale cost', () =>
    given(fifo, tenAt10, sold(10, { as: 'sale' }), tenAt20, returned(10, { sale: 'sale' }))
      .when(sold(10))
      .then({ value: 100 }));

  it("sends back its order's layers first, and then prices by the newest that is left", () => {
    const bought = [fifo, received(10, { price: 50 }), received(30, { price: 80, order: 'PO' })];
    given(...bought)
      .when(sentBack(32, { boughtOn: 'PO' }))
      .then({ value: 400 });
    given(...bought, sentBack(30, { boughtOn: 'PO' }))
      .when(changed(1))
      .then({ gains: 50 });
  });

  it('settles a shortfall as far as each receipt covers it', () => {
    const short = [fifo, mayGoNegative, tenAt10, sold(20)];
    given(...short)
      .when(received(15, { price: 15 }))
      .then({ value: 75, costOfSales: 250 });
    given(...short)
      .when(received(5, { price: 15 }))
      .then({ value: -50, costOfSales: 225 });
  });

  it('adds late freight to its own layer, sold or not', () =>
    given(fifo, tenAt10, tenAt20, sold(1))
      .when(repriced('first', 100, 50))
      .then({ value: 335, costOfSales: 15 }));

  it('merges the layers when an average is set', () =>
    given(fifo, tenAt10, tenAt20, valuedAt(12)).when(sold(1)).then({ costOfSales: 12, losses: 60 }));

  it('writes off the oldest in a count', () => given(fifo, tenAt10, tenAt20).when(counted(9)).then({ losses: 120 }));

  it('holds a loss to the approval threshold at the layer that it takes', () =>
    given(fifo, received(1, { price: 500 }), received(999))
      .when(changed(-1, { limit: 100 }))
      .then({ refused: 'APPROVAL_REQUIRED' }));
});

describe('standard cost', () => {
  it("books a purchase's difference, with its charges, to price variance", () =>
    given(standard(130))
      .when(received(10, { price: 200, charges: 100 }))
      .then({ inventory: 1300, priceVariance: 800, goodsReceived: 2100 }));

  it("books a transfer's charges and a supplier's credit there too", () =>
    given(standard(10), tenAt10, sent(2, { charges: 5 }))
      .when(sentBack(1, { price: 7 }))
      .then({ inventory: 90, priceVariance: 8 }));

  it('revalues what is held, and takes that back when the standard is canceled', () => {
    const steps = [standard(10), received(10, { price: 10, on: '02-01' }), standard(8, '03-01')];
    given(...steps)
      .when(sold(1))
      .then({ losses: 20, costOfSales: 8, value: 72 });
    given(...steps, sold(1))
      .when(canceled('standard 8'))
      .then({ losses: 0, costOfSales: 10, value: 90 });
  });

  it('reverses the cost of a sale in full, and revalues what comes back', () =>
    given(
      standard(10),
      received(10, { price: 10, on: '02-01' }),
      sold(10, { as: 'sale', on: '02-02' }),
      standard(12, '03-01'),
    )
      .when(returned(10, { sale: 'sale' }))
      .then({ costOfSales: 0, gains: 20, inventory: 120 }));

  it('gains at the standard, whatever cost is entered', () =>
    given(standard(10))
      .when(counted(2, { price: 99 }))
      .then({ gains: 20, inventory: 20 }));

  it('gives a build its components at the standard', () =>
    given(standard(10), tenAt20, started(3, { as: 'build' }))
      .when(completed('build'))
      .then({ value: 100, workInProgress: 0 }));

  it('refuses an average cost change', () =>
    given(standard(10)).when(valuedAt(3)).then({ refused: 'is at standard cost' }));
});

describe('a change of method', () => {
  it('to FIFO makes one layer, and back to the average keeps the value', () => {
    const steps = [tenAt10, tenAt20, costedBy('FIFO'), received(20, { price: 45 })];
    given(...steps)
      .when(sold(1))
      .then({ costOfSales: 15 });
    given(...steps, costedBy('AVERAGE'))
      .when(sold(1))
      .then({ costOfSales: 30, gains: 0, losses: 0 });
  });

  it('is refused in a locked period', () =>
    given(lockedThrough('01-31')).when(fifo).then({ refused: 'PERIOD_LOCKED' }));
});
