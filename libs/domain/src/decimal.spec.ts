import fc from 'fast-check';
import { decimal, fromScaled, parseDate, parsePacking, toScaled } from '.';

const amounts = fc.bigInt(-(10n ** 15n) + 1n, 10n ** 15n - 1n).map(fromScaled);
const options = { seed: 1 };

describe('decimals', () => {
  it('survive text and JSON numbers unchanged', () => {
    fc.assert(
      fc.property(amounts, (amount) => {
        expect([fromScaled(toScaled(amount)), decimal.parse(amount), decimal.parse(Number(amount))]).toEqual([
          amount,
          amount,
          amount,
        ]);
      }),
      options,
    );
  });

  it('are read exactly on both sides of what a double holds', () => {
    const values = fc.oneof(...[15n, 16n, 24n].map((digits) => fc.bigInt(-(10n ** digits), 10n ** digits)));
    fc.assert(
      fc.property(values, (value) => toScaled(fromScaled(value)) === value),
      { ...options, numRuns: 50_000 },
    );
  });

  it.each([
    ['0.000005', '0.000002'],
    ['0.000007', '0.000004'],
    ['-0.000005', '-0.000002'],
    ['-0.000001', '0'],
  ])('round half of %s to the even %s', (value, half) => {
    expect(decimal.divide(value, '2')).toBe(half);
  });

  it('are shared out to add up exactly', () => {
    const weights = fc.array(fc.bigInt(1n, 10n ** 12n).map(fromScaled), { minLength: 1 });
    fc.assert(
      fc.property(amounts, weights, (amount, parts) => decimal.sum(decimal.share(amount, parts)) === amount),
      options,
    );
  });

  it.each([
    [1e9, 'too large'],
    ['1000000000', 'too large'],
    [1e-7, '6 decimals'],
    ['0.1234567', '6 decimals'],
    ['1,5', 'not a number'],
    ['', 'not a number'],
    [true, 'not a number'],
  ])('refuse %p as %s', (input, reason) => expect(() => decimal.parse(input)).toThrow(reason));
});

describe('other spellings', () => {
  it('reads a packing in all three forms', () => {
    expect(['12/1', 'cs 12/1', '12 cs 12/1'].map(parsePacking)).toEqual(['12/1', '12/1', '12/1']);
  });

  it('reads M/D/YYYY, and refuses a day that does not exist', () => {
    expect(parseDate('4/2/2026')).toBe('2026-04-02');
    expect(() => parseDate('2026-02-30')).toThrow('not a date');
  });
});
