import type { Options } from './options';
import type { Group } from './spec';

/** `column` is a `timestamptz`. Keys look like `2026-04`. */
export function month(column: string): Group {
  return {
    sql: ({ context, bind }) => `to_char(${column} AT TIME ZONE ${bind(context.calendar.timeZone)}, 'YYYY-MM')`,
  };
}

export function text(column: string, join?: string): Group {
  return { sql: () => column, ...(join && { join }) };
}

export function option(column: string, labels: Options): Group {
  return { ...text(column), label: (code) => labels[code] ?? code };
}

export function product(column: string, join?: string): Group {
  return { ...text(column, join), label: (key, { directory }) => directory.products.get(Number(key))?.sku ?? null };
}

/** `column` holds a product's key. */
export function category(column: string, join?: string): Group {
  return text(`(SELECT record->>'category' FROM directory WHERE kind = 'product' AND key = ${column})`, join);
}

/** `column` holds any facility's key; a sublocation counts under its location. */
export function location(column: string): Group {
  return {
    sql: () =>
      `(SELECT coalesce((record->>'parent')::integer, key) FROM directory WHERE kind = 'facility' AND key = ${column})`,
    label: (key, { directory }) => directory.facilities.get(Number(key))?.name ?? null,
  };
}

export function party(column: string): Group {
  return { ...text(column), label: (key, { directory }) => directory.parties.get(Number(key))?.name ?? null };
}
