/** Collects a statement's values, so that text from users never becomes SQL. */
export class Parameters {
  readonly values: unknown[] = [];

  /** Returns the placeholder to put in the statement. */
  readonly bind = (value: unknown): string => `$${this.values.push(value)}`;
}

/** An array as PostgreSQL reads it. The driver's own encoder is several times slower on long arrays. */
export function arrayLiteral(values: readonly unknown[]): string {
  return `{${values.map(element).join()}}`;
}

function element(value: unknown): string {
  if (value === null || value === undefined) return 'NULL';
  if (typeof value !== 'string') return `${value as number | bigint | boolean}`;
  return /["\\]/.test(value) ? `"${value.replaceAll('\\', '\\\\').replaceAll('"', '\\"')}"` : `"${value}"`;
}

/** A `LIKE` pattern for values that contain this text. */
export const containing = (text: string): string => `%${text.replace(/[\\%_]/g, '\\$&')}%`;
