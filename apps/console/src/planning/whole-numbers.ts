import type { WriteResult } from '../kit';

type Input = Record<string, unknown>;

/** A form holds text, and the API takes days and ranks as numbers. */
export function withWholeNumbers(
  input: Input,
  names: string[],
  send: (input: Input) => Promise<WriteResult>,
): Promise<WriteResult> {
  const given = names.filter((name) => input[name] != null);
  const path = given.find((name) => !/^\d{1,9}$/.test(`${input[name] as string}`.trim()));
  if (path) return Promise.resolve({ refusal: { code: 'INVALID_INPUT', reason: 'Write a whole number.', path } });
  return send({ ...input, ...Object.fromEntries(given.map((name) => [name, Number(input[name])])) });
}
