import { createHash } from 'node:crypto';
import { PersistedQueries } from './persisted-queries';

const hashOf = (text: string) => createHash('sha256').update(text).digest('hex');

it.each([
  [10_001, 0],
  [112, 90_000],
])('forgets the oldest of %i queries of %i characters', (count, length) => {
  const queries = new PersistedQueries();
  const texts = Array.from({ length: count }, (_, i) => `{ a${i}: __typename }`.padEnd(length));
  for (const text of texts) queries.keep(1, hashOf(text), text);
  expect(() => queries.textOf(1, hashOf(texts[0]!))).toThrow('PersistedQueryNotFound');
  expect(queries.textOf(1, hashOf(texts[1]!))).toBe(texts[1]);
});

it("gives neither another user's query, nor one that was sent under the wrong hash", () => {
  const queries = new PersistedQueries();
  queries.keep(1, hashOf('{ a }'), '{ a }');
  queries.keep(2, hashOf('{ a }'), '{ b }');
  expect(() => queries.textOf(2, hashOf('{ a }'))).toThrow('PersistedQueryNotFound');
});
