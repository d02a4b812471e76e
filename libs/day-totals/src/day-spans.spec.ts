import { dayFrom, gapsBetween } from './day-spans';

const at = (day: number, hour = 0) => new Date(Date.UTC(2026, 0, day, hour)).toISOString();
const days = (...numbers: number[]) => numbers.map((day) => dayFrom(at(day)));

it('leaves what lies before, between and after the days', () => {
  expect(gapsBetween(days(2, 3, 6), { since: at(1, 5), until: at(7, 5) })).toEqual([
    { since: at(1, 5), until: at(2) },
    { since: at(4), until: at(6) },
    { since: at(7), until: at(7, 5) },
  ]);
});

it('leaves nothing of a span that the days fill, and keeps open ends open', () => {
  expect(gapsBetween(days(2, 3), { since: at(2), until: at(4) })).toEqual([]);
  expect(gapsBetween(days(2), { since: null, until: null })).toEqual([
    { since: null, until: at(2) },
    { since: at(3), until: null },
  ]);
});
