import { fromScaled, toScaled, total } from '@tallyhouse/domain';
import { ACCOUNT_ROLES, type AccountRole } from './journal.entity';
import { type Movement, roundTo, summarize } from './summary.rules';

const booked = (
  period: string | null,
  role: AccountRole,
  amount: bigint,
  ownAccount: string | null = null,
): Movement[] => [
  { period, role: 'inventory', ownAccount: null, amount },
  { period, role, ownAccount, amount: -amount },
];

const spelled = (movements: Movement[], decimals = 2, accounts = ACCOUNT_ROLES) =>
  summarize(movements, accounts, decimals).map(({ lines }) =>
    lines.map(({ account, amount }) => `${account} ${fromScaled(amount)}`),
  );

it('carries what it rounds off into the next period', () => {
  const third = toScaled('-3.333333');
  const days = ['01', '02', '03'].flatMap((day) => booked(day, 'costOfSales', third));
  expect(spelled([...booked(null, 'goodsReceived', toScaled('10')), ...days]).map(([first]) => first)).toEqual([
    'Inventory -3.33',
    'Inventory -3.34',
    'Inventory -3.33',
  ]);
});

it('balances an entry on cost of sales, and never on inventory', () => {
  const movements = [...booked('01', 'goodsReceived', toScaled('10.4')), ...booked('01', 'gains', toScaled('0.4'))];
  expect(spelled(movements, 0)).toEqual([['Inventory 11', 'Goods received -10', 'Cost of sales -1']]);
});

it('gives one line to roles and reasons that share an account', () => {
  const movements = [
    ...booked('01', 'gains', 5_000_000n),
    ...booked('01', 'losses', -1_000_000n),
    ...booked('01', 'losses', -2_000_000n, 'SHRINK'),
  ];
  expect(spelled(movements, 2, { ...ACCOUNT_ROLES, gains: 'Shrink', losses: 'Shrink' })).toEqual([
    ['Inventory 2', 'Shrink -2'],
  ]);
});

it.each([0, 2, 3])(
  'balances to %i decimals, follows the valuation, and adds days up to months from any start',
  (decimals) => {
    let seed = 7 + decimals;
    const next = (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below;
    const roles = Object.keys(ACCOUNT_ROLES).slice(1) as AccountRole[];
    const daily = Array.from({ length: 900 }, (_, i) =>
      booked(String(100 + Math.floor(i / 10)), roles[next(roles.length)]!, BigInt(next(9_000_000) - 4_000_000)),
    ).flat();
    const days = summarize(daily, ACCOUNT_ROLES, decimals);
    let inventory = 0n;
    for (const { period, lines } of days) {
      expect(total(lines, ({ amount }) => amount)).toBe(0n);
      expect(lines.filter(({ amount }) => roundTo(amount, decimals) !== amount)).toEqual([]);
      inventory += total(lines, ({ account, amount }) => (account === 'Inventory' ? amount : 0n));
      const exact = total(daily, (each) => (each.role === 'inventory' && each.period! <= period ? each.amount : 0n));
      expect(inventory).toBe(roundTo(exact, decimals));
    }
    const lastMonth = daily.map((each) => ({ ...each, period: each.period! < '160' ? null : '160' }));
    const itsDays = days.filter(({ period }) => period >= '160').flatMap(({ lines }) => lines);
    for (const { description, amount } of summarize(lastMonth, ACCOUNT_ROLES, decimals)[0]!.lines)
      expect(amount).toBe(total(itsDays, (each) => (each.description === description ? each.amount : 0n)));
  },
);
