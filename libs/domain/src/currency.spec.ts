import fc from 'fast-check';
import { convert, minorDigits, parseRate } from './currency';
import { fromScaled, magnitude, toScaled } from './scaled';

it('reads a rate without rounding it', () => {
  expect([' 01.50 ', '.25', '7.', '0.000000000001'].map(parseRate)).toEqual(['1.5', '0.25', '7', '0.000000000001']);
  for (const sent of ['', '0.00', '-1', '1,5', '1e3', '0.0000000000001', '1000000000'])
    expect(() => parseRate(sent)).toThrow(/rate/);
});

it('converts to within half a millionth, and the same for a credit as for a debit', () => {
  const rates = fc.bigInt(1n, 10n ** 16n);
  fc.assert(
    fc.property(fc.bigInt(0n, 10n ** 15n), rates, (amount, scaled) => {
      const rate = parseRate(
        String(scaled)
          .padStart(13, '0')
          .replace(/(?=\d{12}$)/, '.'),
      );
      const converted = toScaled(convert(fromScaled(amount), rate));
      expect(magnitude(converted * 10n ** 12n - amount * scaled)).toBeLessThanOrEqual(5n * 10n ** 11n);
      expect(toScaled(convert(fromScaled(-amount), rate))).toBe(-converted);
    }),
    { seed: 7, numRuns: 200 },
  );
});

it('knows the minor units', () => expect(['USD', 'JPY', 'KWD'].map(minorDigits)).toEqual([2, 0, 3]));
