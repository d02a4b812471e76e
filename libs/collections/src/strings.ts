import { invalid } from '@tallyhouse/domain';

/** An argument that takes one string or a list, as a list. */
export function stringsOf(value: unknown): string[] {
  const strings = [value]
    .flat()
    .filter((each) => each !== null && each !== undefined)
    .map(String);
  if (strings.some((each) => each.includes('\0'))) throw invalid('An argument holds a NUL character.');
  return strings;
}

export const capitalize = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Ends the description of all that reveals what the company paid. */
export const NEEDS_COSTS = 'Needs the permission to see costs.';
