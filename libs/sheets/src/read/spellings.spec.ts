import fc from 'fast-check';
import { guard, unguard } from '../formula-guard';
import { dateReadings } from './dates';
import { numberReadings } from './numbers';
import { meanings } from './readings';

const SEEDED = { seed: 8, numRuns: 300 };

it.each([
  ['13,75', ['13.75']],
  ['1,234', ['1234', '1.234']],
  ['0,125', ['0.125']],
  ['1234,567', ['1234.567']],
  ['1.234.567', ['1234567']],
  ["1'234.50", ['1234.5']],
  ['12,34,567.5', ['1234567.5']],
  ['(€ 12,50)', ['-12.5']],
  ['−$3', ['-3']],
  ['7-', ['-7']],
  ['1.375E+01', ['13.75']],
  ['１２ pcs', ['12']],
  ...['1,2,3', '12 34', '5 cases', '10%', 'NaN', '-', '.', '1e999', '0x10', '--1', '1.2.3'].map((text) => [text, []]),
] as [string, string[]][])('the number %s can mean %j', (text, expected) => {
  expect(meanings(numberReadings({ text }))).toEqual(expected);
});

it("reads a number in any locale's spelling under that locale's mark", () => {
  const locales = { 'en-US': 'point', 'en-IN': 'point', 'de-CH': 'point', 'de-DE': 'comma', 'sv-SE': 'comma' } as const;
  fc.assert(
    fc.property(
      fc.integer({ min: -1e11, max: 1e11 }),
      fc.constantFrom(...Object.entries(locales)),
      (thousandths, [locale, mark]) => {
        const text = (thousandths / 1000).toLocaleString(locale).replace(/\s/g, ' ');
        expect(numberReadings({ text })[mark]).toBe(String(thousandths / 1000));
      },
    ),
    SEEDED,
  );
});

it.each([
  ['03/04/2026', ['2026-04-03', '2026-03-04']],
  ['4/4/26', ['2026-04-04']],
  ['3.4.2026', ['2026-04-03']],
  ['12/31/2025 1:05 PM', ['2025-12-31T13:05:00']],
  ['Fri, April 3rd, 2026', ['2026-04-03']],
  ['3. März 2026', ['2026-03-03']],
  ['03-Apr-26', ['2026-04-03']],
  ['20260403', ['2026-04-03']],
  ['46115.5', ['2026-04-03T12:00:00']],
  ['2026-04-03 10:00:00.000+0200', ['2026-04-03T10:00:00+02:00']],
  ...['2026-02-30', '13/13/2026', '2026-04-03 25:00', '3 jui 2026', 'April 2026', '12'].map((text) => [text, []]),
] as [string, string[]][])('the date %s can mean %j', (text, expected) => {
  expect(meanings(dateReadings({ text }))).toEqual(expected);
});

it('guards any text against being run, and gives it back whole', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."'=+-@ \ta1") }), (text) => {
      expect(guard(text)).not.toMatch(/^(?:\t| *[=+\-@])/);
      expect(unguard(guard(text))).toBe(text);
    }),
    SEEDED,
  );
});
