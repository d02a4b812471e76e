import type { Values } from './form-context';

export interface Prepared {
  input: Values;
  /** For each list item sent, such as `lines.0`, its path in the form. */
  origins: Map<string, string>;
}

const isSkipped = (item: Values | null): boolean =>
  !!item?.['_skip'] || (typeof item?.['_needs'] === 'string' && !item[item['_needs']]);

/**
 * Turns a form's values into a mutation's input. Keys that start with `_` are the form's own, and an item is not sent
 * if it has `_skip`, or if the field that its `_needs` names is blank.
 * A blank is left out, or in an update sent as null, which clears the field.
 */
export function prepare(values: Values, update: boolean): Prepared {
  const origins = new Map<string, string>();

  function clean(value: unknown, path: string): unknown {
    if (value === '' || value === null) return update && !path.includes('.') ? null : undefined;
    if (Array.isArray(value)) {
      const kept = [...value.entries()].filter(([, item]) => !isSkipped(item as Values | null));
      return kept.map(([from, item], to) => {
        origins.set(`${path}.${to}`, `${path}.${from}`);
        return clean(item, `${path}.${to}`) ?? {};
      });
    }
    if (typeof value !== 'object') return value;
    const entries = Object.entries(value)
      .filter(([key]) => !key.startsWith('_'))
      .map(([key, inner]) => [key, clean(inner, path ? `${path}.${key}` : key)] as const)
      .filter(([, inner]) => inner !== undefined);
    return entries.length ? Object.fromEntries(entries) : clean(null, path);
  }

  return { input: (clean(values, '') ?? {}) as Values, origins };
}

/** The nearest place on the form for a refusal's path, if there is one. */
export function placeOf(path: string | null, { origins }: Prepared, places: Set<string>): string | undefined {
  const parts = (path ?? '').replace(/^\w+\.\d+/, (item) => origins.get(item) ?? item).split('.');
  return parts.map((_, i) => parts.slice(0, parts.length - i).join('.')).find((each) => places.has(each));
}
