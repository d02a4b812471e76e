import { timingOf } from './lateness.rules';

const TODAY = '2026-03-10';

it.each([
  ['filled on its day', '2026-03-01', '2026-03-01', false, { outcome: 'ON_TIME', daysLate: 0 }],
  ['filled before a day that is yet to come', '2026-03-20', '2026-03-09', false, { outcome: 'ON_TIME', daysLate: 0 }],
  ['filled after its day', '2026-02-27', '2026-03-02', false, { outcome: 'LATE', daysLate: 3 }],
  ['partly received in time, and still open', '2026-03-01', '2026-02-28', true, { outcome: 'OVERDUE', daysLate: 9 }],
  ['open, and due today', TODAY, null, true, null],
  ['completed with nothing received', '2026-03-01', null, false, null],
])('judges an order that is %s', (_, due, lastReceipt, isOpen, expected) => {
  expect(timingOf(due, lastReceipt, isOpen, TODAY)).toEqual(expected);
});
