import { Pace, pauseAfter } from './pace.rules';

const answered = (status: number | null, more = {}) => ({ at: '', ms: 1, status, answer: '', ...more });
const HOUR = 3_600_000;

it('doubles the pause from a second to an hour, and keeps to that', () => {
  expect([1, 2, 3, 12, 13, 5000].map((tries) => pauseAfter(tries, answered(500), 0))).toEqual([
    1000,
    2000,
    4000,
    2_048_000,
    HOUR,
    HOUR,
  ]);
});

it('waits as long as the receiver asks, up to an hour', () => {
  expect([90_000, Infinity].map((retryAfterMs) => pauseAfter(1, answered(429, { retryAfterMs }), 1))).toEqual([
    90_000,
    HOUR,
  ]);
});

it('sends a receiver that is down one delivery at a time, and everything once it is back', () => {
  const pace = new Pace();
  for (const delivery of [1, 2, 3, 4, 5]) pace.note(delivery, answered(null), 0);
  expect([pace.atOnce, pace.resumesAt]).toEqual([1, 1000]);
  pace.note(1, answered(503), HOUR);
  expect(pace.resumesAt).toBe(HOUR + 60_000);
  expect(pace.note(2, answered(204), 2 * HOUR)).toBe(true);
  expect([pace.atOnce, pace.resumesAt]).toEqual([8, 0]);
});

it('does not slow down for events that the receiver rejects, or for one that keeps failing', () => {
  const pace = new Pace();
  for (let i = 0; i < 20; i++) pace.note(i, answered(422), 0);
  for (let i = 0; i < 20; i++) pace.note(7, answered(null), 0);
  expect([pace.atOnce, pace.resumesAt]).toEqual([8, 0]);
});
