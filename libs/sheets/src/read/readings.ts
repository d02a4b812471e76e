/** What a cell means under each convention in which it is valid. None: it is no such value. Two that differ: ambiguous. */
export type Readings<Convention extends string> = Partial<Record<Convention, string>>;

export function meanings(readings: Readings<string>): string[] {
  return [...new Set(Object.values(readings).flatMap((value) => value ?? []))];
}

/** The convention that these cells prove, `mixed` if they prove both, and undefined if they prove neither. */
export function proven<Convention extends string>(cells: Readings<Convention>[]): Convention | 'mixed' | undefined {
  const proofs = new Set(
    cells.map(Object.keys).flatMap((valid) => (valid.length === 1 ? (valid as Convention[]) : [])),
  );
  return proofs.size > 1 ? 'mixed' : [...proofs][0];
}
