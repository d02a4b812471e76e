import { Refusal, invalid } from '@tallyhouse/domain';
import { type Args, LIMITS, described } from '@tallyhouse/graph';

const DEFAULT_PAGE = 100;

export const PAGE_ARGS = [
  described('How many rows to give from the start.', 'first: Int'),
  described('Gives rows after this cursor.', 'after: String'),
  described('How many rows to give from the end.', 'last: Int'),
  described('Gives rows before this cursor.', 'before: String'),
];

const PAGE_INFO = described(
  'Where a page lies in its list.',
  `type PageInfo @shareable {
    ${described('Whether rows follow this page.', 'hasNextPage: Boolean!')}
    ${described('Whether rows come before this page.', 'hasPreviousPage: Boolean!')}
    ${described("The first row's cursor.", 'startCursor: String')}
    ${described("The last row's cursor.", 'endCursor: String')}
  }`,
);

export function connectionDefinitions(name: string, node: string, more: string[]): string[] {
  const edge = `${name.replace(/Connection$/, '')}Edge`;
  return [
    PAGE_INFO,
    described(
      `A page of ${node} records.`,
      `type ${name} @shareable {
      ${described("The page's rows.", `edges: [${edge}!]!`)}
      ${described('Where the page lies.', 'pageInfo: PageInfo!')}
      ${more.join(' ')}
    }`,
    ),
    described(
      'A row and its place in the list.',
      `type ${edge} @shareable {
      ${described('The record.', `node: ${node}!`)}
      ${described('Pass it as `after` or `before`.', 'cursor: String!')}
    }`,
    ),
  ];
}

export interface PageRequest {
  size: number;
  backward: boolean;
}

export function readPageRequest(args: Args): PageRequest {
  const { first, last } = args as { first?: number | null; last?: number | null };
  if (first != null && last != null) throw invalid('Give first or last, not both.');
  const size = first ?? last ?? DEFAULT_PAGE;
  if (size < 0) throw invalid('A page size cannot be negative.');
  if (size > LIMITS.pageRows)
    throw new Refusal('LIMIT_EXCEEDED', `A page of ${size} rows is over the limit of ${LIMITS.pageRows}.`);
  return { size, backward: last != null || (first == null && args['before'] != null) };
}

/** One part of a list's order. Null sorts before every value. */
export interface SortKey {
  sql: string;
  descending: boolean;
  nullable: boolean;
}

export type Position = (string | null)[];

/** A cursor holds its row's sort values, so it stays valid whatever is added or changed around it. */
export function encodeCursor(order: string, position: Position): string {
  return Buffer.from(JSON.stringify([order, ...position])).toString('base64url');
}

export const badCursor = (): Refusal => invalid('The cursor is not one of this list under this sort.');

export function decodeCursor(cursor: string, order: string, keys: number): Position {
  let parts: unknown;
  try {
    parts = JSON.parse(Buffer.from(cursor, 'base64url').toString());
  } catch {
    throw badCursor();
  }
  if (!Array.isArray(parts) || parts[0] !== order || parts.length !== keys + 1) throw badCursor();
  return parts.slice(1) as Position;
}

export const reversed = (keys: SortKey[]): SortKey[] => keys.map((key) => ({ ...key, descending: !key.descending }));

export function orderBy(keys: SortKey[]): string {
  return keys
    .map(
      ({ sql, descending, nullable }) =>
        `${sql} ${descending ? 'DESC' : 'ASC'}${nullable ? ` NULLS ${descending ? 'LAST' : 'FIRST'}` : ''}`,
    )
    .join(', ');
}

const OF_MAIN_TABLE = /\bt\./;

type Bind = (value: unknown) => string;
/** Makes the condition for some consecutive rows. */
export type Stretch = (bind: Bind) => string;

/**
 * The conditions for rows that come after a position, in the order of their rows. Where the first key's nulls make
 * two, each is one stretch of an index; joined by OR, they would have it read from its start.
 */
export function beyond(keys: SortKey[], position: Position): Stretch[] {
  const [key, ...rest] = keys;
  if (!key) return [];
  const [value, ...later] = position;
  const { sql, descending, nullable } = key;
  const tie: Stretch = (bind) => either(beyond(rest, later), bind);
  if (value === null) {
    const laterNulls: Stretch = (bind) => `${sql} IS NULL AND ${tie(bind)}`;
    return descending ? [laterNulls] : [laterNulls, (): string => `${sql} IS NOT NULL`];
  }
  const past = descending ? '<' : '>';
  const values: Stretch = (bind) => {
    // An index serves a comparison of rows only if they are all of its table.
    if (OF_MAIN_TABLE.test(sql) && rest.every((each) => !each.nullable && each.descending === descending))
      return `(${keys.map((each) => each.sql).join(', ')}) ${past} (${position.map(bind).join(', ')})`;
    const bound = bind(value);
    return `${sql} ${past}= ${bound} AND (${sql} ${past} ${bound} OR ${tie(bind)})`;
  };
  return descending && nullable ? [values, (): string => `${sql} IS NULL`] : [values];
}

export const either = (stretches: Stretch[], bind: Bind): string =>
  `(${stretches.map((stretch) => stretch(bind)).join(' OR ') || 'false'})`;
