export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) entryOf(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** The map's value for a key, made and stored if it is missing. */
export function entryOf<K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export const distinct = <T>(items: Iterable<T>): T[] => [...new Set(items)];

export function chunks<T>(items: readonly T[], size: number): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, i) => items.slice(i * size, (i + 1) * size));
}

/** The value that all items share, or null if they differ or there are none. */
export function common<T>(items: Iterable<T>): T | null {
  const values = distinct(items);
  return values.length === 1 ? (values[0] ?? null) : null;
}

/** The codes of a table of labels. */
export const codesOf = <K extends string>(labels: Readonly<Record<K, unknown>>): K[] => Object.keys(labels) as K[];

type Given<T> = { [K in keyof T]?: Exclude<T[K], undefined> };
type Filled<T> = { [K in keyof T]?: NonNullable<T[K]> };

/** The part of an update that the caller sent. A null stays, and clears its field. */
export function given<T extends object>(changes: T): Given<T> {
  return Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined)) as Given<T>;
}

/** The part of an update that has values, for fields that cannot be cleared. */
export function filled<T extends object>(changes: T): Filled<T> {
  return Object.fromEntries(Object.entries(changes).filter(([, value]) => value != null)) as Filled<T>;
}

/** Converts a value that was sent, and keeps "left out" and "cleared" apart. */
export function ifSent<In, Out>(sent: In | null | undefined, read: (value: In) => Out): Out | null | undefined {
  return sent === undefined ? undefined : sent === null ? null : read(sent);
}

/** For each item, its counterpart among `others`, none of which serves twice. Each likeness is tried in turn. */
export function pairUp<T, Other extends T = T>(
  items: readonly T[],
  others: readonly Other[],
  likenesses: ((item: T, place: number) => unknown)[],
): (Other | undefined)[] {
  const pairs = new Map<number, Other>();
  const free = new Map(others.entries());
  for (const keyOf of likenesses) {
    const waiting = groupBy(free, ([place, other]) => keyOf(other, place));
    for (const [i, item] of items.entries()) {
      const found = pairs.has(i) ? undefined : waiting.get(keyOf(item, i))?.shift();
      if (!found) continue;
      free.delete(found[0]);
      pairs.set(i, found[1]);
    }
  }
  return items.map((_, i) => pairs.get(i));
}
