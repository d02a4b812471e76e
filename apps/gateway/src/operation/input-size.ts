import { type FieldNode, Kind, type ValueNode } from 'graphql';

export type Variables = Record<string, unknown>;

/** A value as the query spells it: the bytes that are written out, and how often each variable stands for more. */
export interface Spelled {
  bytes: number;
  variables: Map<string, number>;
}

export function spelled(values: readonly ValueNode[], found: Spelled = { bytes: 0, variables: new Map() }): Spelled {
  for (const value of values) {
    if (value.kind === Kind.VARIABLE)
      found.variables.set(value.name.value, (found.variables.get(value.name.value) ?? 0) + 1);
    else if (value.kind === Kind.LIST) spelled(value.values, found);
    else if (value.kind === Kind.OBJECT) spelled(valuesOf(value.fields), found);
    else found.bytes += 'value' in value ? String(value.value).length + 1 : 1;
  }
  return found;
}

const valuesOf = (named: readonly { value: ValueNode }[]): ValueNode[] => named.map(({ value }) => value);

const ofFields = new WeakMap<FieldNode, Spelled>();

export function spelledArguments(field: FieldNode): Spelled {
  const found = ofFields.get(field) ?? spelled(valuesOf(field.arguments ?? []));
  ofFields.set(field, found);
  return found;
}

const sizes = new WeakMap<object, number>();

/** A variable is measured once, however often it is used. */
export function sentBytes(value: unknown): number {
  if (typeof value !== 'object' || value === null) return String(value).length;
  const bytes = sizes.get(value) ?? jsonBytes(value);
  sizes.set(value, bytes);
  return bytes;
}

/** A value that is nested too deep for the stack fits no type, and is refused for that. */
function jsonBytes(value: object): number {
  try {
    return JSON.stringify(value).length;
  } catch {
    return 0;
  }
}
