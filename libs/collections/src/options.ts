import { fold, invalid } from '@tallyhouse/domain';
import { stringsOf } from './strings';

/** Labels by code. */
export type Options = Readonly<Record<string, string>>;

/** The codes that a filter's value names, by code, label or alias. */
export function readOptions(name: string, value: unknown, options: Options, aliases: Options = {}): string[] {
  const spellings = [
    ...Object.entries(options).map(([code, label]) => [label, code]),
    ...Object.entries(aliases),
    ...Object.keys(options).map((code) => [code, code]),
  ];
  const codes = new Map(spellings.map(([spelling = '', code = '']) => [fold(spelling), code]));
  return stringsOf(value).map((sent) => {
    const code = codes.get(fold(sent));
    if (code === undefined)
      throw invalid(`"${sent}" is not an option of ${name}. Use one of: ${listOptions(options)}.`);
    return code;
  });
}

export function listOptions(options: Options): string {
  return Object.entries(options)
    .map(([code, label]) => `${code} (${label})`)
    .join(', ');
}
