/** Collects a statement's values, so that text from users never becomes SQL. */
export class Parameters {
  readonly values: unknown[] = [];

  /** Returns the placeholder to put in the statement. */
  readonly bind = (value: unknown): string => `$${this.values.push(value)}`;
}

/** An array as PostgreSQL reads it. The driver's own encoder is several times slower on long arrays. */
export function arrayLiteral(values: readonly unknown[]): string {
  // JSON spells elements as PostgreSQL does, except that it escapes control characters too.
  const json = JSON.stringify(values);
  return `{${/\\[^"\\]/.test(json) ? values.map(element).join() : json.slice(1, -1)}}`;
}

function element(value: unknown): string {
  return typeof value === 'string' ? `"${value.replace(/["\\]/g, '\\$&')}"` : JSON.stringify(value ?? null);
}

/** A `LIKE` pattern for values that contain this text. */
export const containing = (text: string): string => `%${text.replace(/[\\%_]/g, '\\$&')}%`;
