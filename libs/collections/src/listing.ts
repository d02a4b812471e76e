import { Parameters } from '@tallyhouse/database';
import { Refusal, invalid } from '@tallyhouse/domain';
import type { Args, Context } from '@tallyhouse/graph';
import type { Collection } from './collection';
import {
  type Position,
  type SortKey,
  badCursor,
  beyond,
  decodeCursor,
  either,
  encodeCursor,
  orderBy,
  readPageRequest,
  reversed,
} from './paging';
import type { Query } from './spec';

export interface Page<Row> {
  edges: { node: Row; cursor: string }[];
  pageInfo: {
    hasNextPage: boolean;
    hasPreviousPage: boolean;
    startCursor: string | undefined;
    endCursor: string | undefined;
  };
}

/** The filtered set as SQL, ready to be built upon. */
export interface Selection extends Query {
  from: string;
  where: string;
  values: unknown[];
}

interface Order {
  /** Goes into cursors, so that one from another sort is told apart. */
  name: string;
  keys: SortKey[];
}

const MAX_SORT_KEYS = 20;

/** PostgreSQL's class of errors for a value that its type cannot read. */
const DATA_EXCEPTION = /^22/;

/** One call of a collection's connection. */
export class Listing<Row extends object> {
  private loaded: Promise<Page<Row>> | undefined;

  constructor(
    readonly collection: Collection<Row>,
    readonly args: Args,
    readonly context: Context,
  ) {}

  /** With `only`, just those of the caller's filters apply. */
  async select(only?: readonly string[]): Promise<Selection> {
    // A filter may look through all products, and a query may have hundreds of lists.
    await this.context.budget.pause();
    const { bind, values } = new Parameters();
    const query: Query = { context: this.context, args: this.args, bind };
    const from = await this.collection.from(query);
    const conditions = [];
    for (const [name, filter] of Object.entries(this.collection.filters)) {
      const sent = this.args[name];
      const value = sent == null || (Array.isArray(sent) && !sent.length) ? filter.byDefault : sent;
      if (value === undefined || (only && !only.includes(name))) continue;
      if (filter.cost) this.context.requireCosts(`Filtering by ${name}`);
      const condition = await filter.where(value, query, name);
      if (condition) conditions.push(`(${condition})`);
    }
    return { ...query, from, where: conditions.join(' AND ') || 'true', values };
  }

  page(): Promise<Page<Row>> {
    return (this.loaded ??= this.loadPage());
  }

  private async loadPage(): Promise<Page<Row>> {
    const { size, backward } = readPageRequest(this.args);
    const { after, before } = this.args as { after?: string | null; before?: string | null };
    const { name, keys } = this.order();
    const later = after ? beyond(keys, decodeCursor(after, name, keys.length)) : null;
    const earlier = before ? beyond(reversed(keys), decodeCursor(before, name, keys.length)) : null;
    const [start, stop] = backward ? [earlier, later] : [later, earlier];
    const position = `json_build_array(${keys.map(({ sql }) => `(${sql})::text`).join(', ')}) AS "_position"`;
    const found: (Row & { _position: Position })[] = [];
    for (const stretch of start ?? [(): string => 'true']) {
      if (found.length > size) break;
      const { from, where, bind, values } = await this.select();
      const conditions = [where, stretch(bind), ...(stop ? [either(stop, bind)] : [])];
      const more = await this.context.database
        .query<(typeof found)[number]>(
          `SELECT ${this.collection.columns(this.context)}, ${position} FROM ${from} WHERE ${conditions.join(' AND ')}
           ORDER BY ${orderBy(backward ? reversed(keys) : keys)} LIMIT ${size + 1 - found.length}`,
          values,
        )
        .catch((error: Error & { code?: string }) => {
          throw (after || before) && DATA_EXCEPTION.test(error.code ?? '') ? badCursor() : error;
        });
      found.push(...more);
    }
    const rows = backward ? found.slice(0, size).reverse() : found.slice(0, size);
    this.collection.spec.annotate?.(rows, this);
    const edges = rows.map((node) => ({ node, cursor: encodeCursor(name, node._position) }));
    const more = found.length > size;
    return {
      edges,
      pageInfo: {
        hasNextPage: backward ? !!before : more,
        hasPreviousPage: backward ? more : !!after,
        startCursor: edges[0]?.cursor,
        endCursor: edges.at(-1)?.cursor,
      },
    };
  }

  private order(): Order {
    const { sorts, spec } = this.collection;
    const sent = ((this.args['sort'] ?? []) as ({ field: string; mode?: string | null } | null)[]).filter(
      (sort) => sort !== null,
    );
    if (sent.length > MAX_SORT_KEYS)
      throw new Refusal('LIMIT_EXCEEDED', `A sort has a limit of ${MAX_SORT_KEYS} keys.`);
    const chosen = sent.map(({ field, mode }) => {
      const sql = sorts.get(field);
      if (!sql)
        throw invalid(
          `"${field}" is not a sort field of ${spec.name}. Use one of: ${[...sorts.keys()].join(', ') || 'none'}.`,
        );
      if (spec.fields[field]?.cost || spec.fields[field]?.sortRevealsCosts)
        this.context.requireCosts(`Sorting by ${field}`);
      const direction = (mode ?? 'asc').toLowerCase();
      if (direction !== 'asc' && direction !== 'desc')
        throw invalid(`"${mode}" is not a sort mode. Use one of: asc, desc.`);
      // The primary key's index serves a sort only if that says nothing of nulls.
      return { field, sql, descending: direction === 'desc', nullable: sql !== 't.seq' };
    });
    // Ties follow the last sort's direction, so that one index serves a sort both ways.
    const descending = chosen.at(-1)?.descending ?? false;
    return {
      name: [spec.name, ...chosen.map((key) => (key.descending ? '-' : '') + key.field)].join(),
      keys: [...chosen, ...(spec.order ?? ['t.seq']).map((sql) => ({ sql, descending, nullable: false }))],
    };
  }
}
