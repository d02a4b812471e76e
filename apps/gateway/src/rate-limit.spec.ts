import { RateLimit } from './rate-limit';

const waitOf = (limit: RateLimit, key: string, now: number) => {
  try {
    limit.admit(key, now);
    return 0;
  } catch (error: any) {
    return error.details.retryAfterSeconds;
  }
};

it("lets a key send a minute's requests at once, and then as it earns them back", () => {
  const limit = new RateLimit(3);
  const moments = [0, 0, 0, 0, 19_500, 20_000, 20_000];
  expect(moments.map((now) => waitOf(limit, 'a', now))).toEqual([0, 0, 0, 20, 1, 0, 20]);
  expect(waitOf(limit, 'b', 20_000)).toBe(0);
});

it('saves up no more than a minute', () => {
  const limit = new RateLimit(2);
  expect([0, 1e7, 1e7, 1e7].map((now) => waitOf(limit, 'a', now))).toEqual([0, 0, 0, 30]);
});
