import { Lifetime } from './shutdown';

it('stops what was started earlier even if a later part never stops', async () => {
  jest.useFakeTimers();
  const lifetime = new Lifetime();
  const stopDatabase = jest.fn(() => Promise.resolve());
  lifetime.onStop(stopDatabase);
  lifetime.onStop(() => new Promise(() => undefined));
  void lifetime.stop();
  await jest.advanceTimersByTimeAsync(20_000);
  expect(stopDatabase).not.toHaveBeenCalled();
  await jest.advanceTimersByTimeAsync(10_000);
  expect(stopDatabase).toHaveBeenCalled();
});
