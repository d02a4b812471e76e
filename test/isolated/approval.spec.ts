import type { Client } from '../support/client';
import { ownInstance } from '../support/instance';
import { newSite } from '../support/site';
import { newUser } from '../support/user';

const instance = ownInstance();
let clerk: Client;
let first: Awaited<ReturnType<typeof newUser>>;
let second: Client;

beforeAll(async () => {
  const { api } = instance;
  [clerk, first, second] = await Promise.all([
    newUser('operator', {}, api),
    newUser('manager', {}, api),
    newUser('manager', {}, api),
  ]);
  await api.write('companyUpdate', { approvalThreshold: 100 });
});

/** A hundred units at 10 each. */
async function stocked() {
  const s = await newSite({ client: instance.api });
  await s.buy(100, 10, { date: '2024-01-01' });
  const variance = (type: string, lines: object[], commit = false) => ({
    type,
    facility: s.location,
    lines: lines.map((line) => ({ product: s.sku, ...line })),
    commit,
  });
  return {
    ...s,
    variance,
    loss: (units: number, commit?: boolean) => variance('FACILITY', [{ quantity: -units }], commit),
  };
}

const code = async (client: Client, mutation: string, input: object) => (await client.attempt(mutation, input)).code;

it('needs no approval up to the threshold, and refuses above it', async () => {
  const s = await stocked();
  await clerk.write('varianceCreate', s.loss(10, true));
  expect(await code(clerk, 'varianceCreate', s.loss(11, true))).toBe('APPROVAL_REQUIRED');
  expect(await code(clerk, 'varianceCreate', s.variance('FACILITY_COUNT', [{ count: 79 }], true))).toBe(
    'APPROVAL_REQUIRED',
  );
  await clerk.write('varianceCreate', s.variance('FACILITY_COUNT', [{ count: 85 }], true));
  expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 85 });
});

it('does not let a gain hide a loss', async () => {
  const s = await stocked();
  const lines = [{ quantity: -8 }, { quantity: 8, lotId: 'X' }];
  expect(await code(clerk, 'varianceCreate', s.variance('FACILITY', lines, true))).toBe('APPROVAL_REQUIRED');
});

it('commits once a manager has approved, and records who', async () => {
  const s = await stocked();
  const id = await clerk.write('varianceCreate', s.loss(50));
  expect(await code(clerk, 'varianceCommit', { id })).toBe('APPROVAL_REQUIRED');
  expect(await code(clerk, 'varianceApprove', { id })).toBe('FORBIDDEN');
  await first.write('varianceApprove', { id });
  expect(
    await clerk.list(
      'variance',
      `product: "${s.sku}", approved: true`,
      'statusExtended approveTransactionUser { name }',
    ),
  ).toEqual([{ statusExtended: 'Editable, approved', approveTransactionUser: { name: first.name } }]);
  await clerk.write('varianceCommit', { id });
  expect(await s.figures('stockOnHand')).toEqual({ stockOnHand: 50 });
});

it('takes no approval from whoever made or last edited it', async () => {
  const id = await first.write('varianceCreate', (await stocked()).loss(50));
  expect(await code(first, 'varianceApprove', { id })).toBe('FORBIDDEN');
  await second.write('varianceUpdate', { id, note: 'Checked' });
  expect([await code(first, 'varianceApprove', { id }), await code(second, 'varianceApprove', { id })]).toEqual([
    'FORBIDDEN',
    'FORBIDDEN',
  ]);
  await instance.api.write('varianceApprove', { id });
});

it('voids an approval with an edit, or with another date', async () => {
  const s = await stocked();
  const id = await clerk.write('varianceCreate', s.loss(20));
  await first.write('varianceApprove', { id });
  expect(await code(clerk, 'varianceCommit', { id, date: '2024-02-01' })).toBe('APPROVAL_REQUIRED');
  await clerk.write('varianceUpdate', { id, lines: s.loss(90).lines });
  expect(await code(clerk, 'varianceCommit', { id })).toBe('APPROVAL_REQUIRED');
  await first.write('varianceApprove', { id });
  await clerk.write('varianceCommit', { id });
});

it('lists as awaiting approval exactly the drafts that cannot be committed without one', async () => {
  const s = await stocked();
  await s.buy(30, 10, { date: '2024-01-02', line: { lotId: 'Red' } });
  await s.sell(40, { date: '2024-03-01' });
  const count = (line: object) => s.variance('FACILITY_COUNT', [line]);
  const drafts = {
    small: s.loss(10),
    large: s.loss(11),
    approved: s.loss(12),
    dear: s.variance('FACILITY', [{ quantity: 1, unitCost: 101 }]),
    near: count({ count: 55 }),
    far: count({ count: 100 }),
    nearThen: count({ count: 100, countedAt: '2024-02-01' }),
    nearLot: count({ count: 29, lotId: 'RED' }),
  };
  for (const [varianceId, input] of Object.entries(drafts))
    await clerk.write('varianceCreate', { ...input, varianceId });
  await first.write('varianceApprove', { id: 'approved' });
  const waiting = async () =>
    (await instance.api.list('variance', `product: "${s.sku}", awaitingApproval: true`, 'varianceId')).map(
      (row) => row.varianceId,
    );
  expect(await waiting()).toEqual(['large', 'dear', 'far']);
  for (const id of await waiting()) expect(await code(clerk, 'varianceCommit', { id })).toBe('APPROVAL_REQUIRED');
  await instance.api.write('averageCostChange', { product: s.sku, averageCost: 5 });
  expect(await waiting()).toEqual(['dear', 'far']);
});
