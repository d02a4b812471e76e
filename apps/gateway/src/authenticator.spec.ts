import type { Caller } from '@tallyhouse/contracts';
import { Unavailable } from '@tallyhouse/domain';
import type { Services } from '@tallyhouse/service';
import { Authenticator } from './authenticator';

const caller = { name: 'clerk' } as Caller;
const ask = jest.fn();
let authenticator: Authenticator;
const identify = (key = 'known') => authenticator.callerOf(`ApiKey ${key}`);

beforeEach(async () => {
  jest.useFakeTimers();
  ask.mockReset().mockResolvedValue(caller);
  authenticator = new Authenticator({ ask } as unknown as Services);
  await Promise.all([identify(), identify()]);
});
afterEach(() => jest.useRealTimers());

it('asks accounts once for many requests, and learns of a revocation within seconds', async () => {
  ask.mockResolvedValue(null);
  expect(await identify()).toBe(caller);
  expect(ask).toHaveBeenCalledTimes(1);
  jest.advanceTimersByTime(3000);
  expect(await identify()).toBeNull();
});

it('keeps a known caller through five minutes of outage, and admits nobody new', async () => {
  ask.mockRejectedValue(new Unavailable());
  jest.advanceTimersByTime(299_000);
  expect(await identify()).toBe(caller);
  await expect(identify('new')).rejects.toThrow(Unavailable);
  jest.advanceTimersByTime(2000);
  await expect(identify()).rejects.toThrow(Unavailable);
});

it('does not keep a known caller waiting on an accounts service that hangs', async () => {
  ask.mockReturnValue(new Promise(() => undefined));
  jest.advanceTimersByTime(3000);
  const answer = identify();
  await jest.advanceTimersByTimeAsync(1000);
  expect(await answer).toBe(caller);
});

it('does not remember an answer that a write overtook', async () => {
  const early = identify('revoked');
  authenticator.forgetAll();
  await early;
  ask.mockResolvedValue(null);
  expect(await identify('revoked')).toBeNull();
});
