import { Budget } from './budget';

const MB = 2 ** 20;

it('stops the largest of the reads that together pass their limit, and frees its share', async () => {
  const budgets = [50, 90, 30, 50].map((size) => ({ size, budget: new Budget() }));
  await Promise.all(budgets.map(({ size, budget }) => budget.amongReads(async () => budget.spendOnRows(size * MB))));
  expect(budgets.map(({ budget }) => budget.signal.aborted)).toEqual([false, true, false, false]);
  expect(budgets[1]!.budget.stopped?.message).toContain('shared limit of 160 MB');

  const later = new Budget();
  await later.amongReads(async () => later.spendOnRows(90 * MB));
  expect(later.stopped).toBeNull();
});

it('does not stop a mutation that has loaded too much, but lets it begin no more', () => {
  const budget = new Budget();
  budget.spendOnRows(97 * MB);
  expect(budget.stopped).toBeNull();
  expect(budget.noMoreWrites()?.message).toContain('96 MB');
});

it('lets a request save 200,000 lines and begin one write more', () => {
  const budget = new Budget();
  budget.spendLines('saved lines', 200_000);
  expect(budget.noMoreWrites()).toBeNull();
  budget.spendLines('saved lines', 1);
  expect(budget.noMoreWrites()?.message).toContain('200,000 saved lines');
});

it('gives each pause a round of the event loop to itself', async () => {
  const budget = new Budget();
  let round = 0;
  let counter = setImmediate(function count() {
    round++;
    counter = setImmediate(count);
  });
  const rounds = await Promise.all([1, 2, 3].map(() => budget.pause().then(() => round)));
  clearImmediate(counter);
  expect(new Set(rounds).size).toBe(3);
});
