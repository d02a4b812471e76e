import type { Entry } from '../kind';
import type { Change, Write } from '../plan';
import type { Planner } from '../planner';
import { creation, update } from './records';

/** The values of one record's rows. A value need only be in one of them, and may not differ in another. */
export function agreed<Name extends string>(
  rows: Entry<NoInfer<Name>>[],
  names: readonly Name[],
  planner: Planner,
): Partial<Record<Name, string>> {
  const values: Partial<Record<Name, string>> = {};
  for (const name of names) {
    const [first, ...others] = rows.filter((entry) => entry[name] !== undefined);
    for (const other of others)
      if (other[name] !== first?.[name])
        planner.problem(other.row, name, `Row ${first?.row} is for the same record, and has ${first?.[name]} here.`);
    if (first) values[name] = first[name];
  }
  return values;
}

export function wholeNumber<Name extends string>(
  rows: Entry<NoInfer<Name>>[],
  name: Name,
  [min, max]: [number, number],
  planner: Planner,
): number | undefined {
  const entry = rows.find((each) => each[name] !== undefined);
  if (!entry) return undefined;
  const value = Number(entry[name]);
  if (!Number.isInteger(value) || value < min || value > max)
    planner.problem(entry.row, name, `${entry[name]} is not a whole number from ${min} to ${max}.`);
  return value;
}

/** For a record that one mutation both makes and changes. */
export function changeOf(
  { noun, name, rows }: Pick<Change, 'noun' | 'name' | 'rows'>,
  values: Record<string, unknown>,
  stored: object | undefined,
  write: Write,
): Change {
  const change = stored ? update(noun, name, 0, values, stored, '') : creation(noun, name, 0, values, write);
  return change.write ? { ...change, rows, write } : { ...change, rows };
}
