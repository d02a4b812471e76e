import type { DataSet } from '@tallyhouse/contracts';
import { Parameters } from '@tallyhouse/database';
import { idOf, present } from '@tallyhouse/domain';
import type { Context } from '@tallyhouse/graph';
import { text } from './fields';
import { anyOf } from './filters';
import { Listing } from './listing';
import { withOtherNames } from './other-names';
import { Searcher } from './search';
import type { CollectionSpec, Fields, Filter, ObjectType, Query } from './spec';
import { capitalize } from './strings';

interface Identified {
  id: string | number;
  seq?: number;
}

/** One declaration, and all that follows from it: the type, filters, sorts and the SQL to find rows. */
export class Collection<Row extends object> implements ObjectType<Row> {
  readonly type: string;
  readonly urlKind: string;
  readonly fields: Fields<Row>;
  readonly filters: Record<string, Filter>;
  readonly sorts = new Map<string, string>();
  private readonly keyColumn: string;

  constructor(readonly spec: CollectionSpec<Row>) {
    const { name, search } = spec;
    this.type = capitalize(name);
    this.urlKind = spec.urlKind ?? name.toLowerCase();
    this.keyColumn = spec.register ? 't.seq' : 't.id';
    const url = text<Row>(`${this.type} URL`, 'Names this record wherever an argument takes one. Treat it as opaque.', {
      get: (row, context) => context.url(this.urlKind, (row as Identified).id),
    });
    url.filter = anyOf(this.type, 'Keeps these records, by URL or id.', this.keyColumn, (sent, context) =>
      this.keysOf(sent, context),
    );
    this.fields = withOtherNames({ [`${name}Url`]: url, ...(spec.fields as Fields<Row>) });
    this.filters = {};
    for (const [fieldName, { filter, sort, column, cost }] of Object.entries(this.fields)) {
      if (filter) this.filters[fieldName] = { ...filter, cost: cost ?? false };
      if (sort) this.sorts.set(fieldName, sort === true ? present(column, `a column to sort ${fieldName} by`) : sort);
    }
    Object.assign(
      this.filters,
      spec.filters,
      search && new Searcher(search, this.fields, (query) => this.from(query)).filters(),
    );
  }

  get name(): string {
    return this.type;
  }

  get about(): string {
    return this.spec.about;
  }

  /** What other subgraphs know the record by. */
  keyOf(row: Row): string {
    return String(this.spec.register ? (row as Identified).seq : (row as Identified).id);
  }

  authorize(context: Context): void {
    const { role, cost, name } = this.spec;
    if (role) context.requireRole(role, `Reading ${name}`);
    if (cost) context.requireCosts(`Reading ${name}`);
  }

  async from(query: Query): Promise<string> {
    const { from, entity } = this.spec;
    if (from) return typeof from === 'string' ? from : from(query);
    return `"${query.context.database.table(present(entity, `a source for ${this.type}`)).name}" t`;
  }

  columns({ database }: Context): string {
    const { entity, select } = this.spec;
    return [entity && database.table(entity).select('t'), select].filter(Boolean).join(', ');
  }

  async find(reference: string, context: Context): Promise<Row | undefined> {
    const [key] = await this.keysOf([reference], context);
    return key === undefined ? undefined : this.load(String(key), context);
  }

  /** Batched: all keys that one request asks for at once take one statement. */
  async load(key: string, context: Context): Promise<Row | undefined> {
    const { placeholders } = this.spec;
    if (placeholders && Object.hasOwn(placeholders, key)) return placeholders[key];
    return context.load(this.type, key, async (keys) => {
      const { bind, values } = new Parameters();
      const from = await this.from({ context, args: {}, bind, byKey: true });
      const rows = await context.database.query<Row>(
        `SELECT ${this.columns(context)} FROM ${from} WHERE ${this.keyColumn} = ANY(${bind(keys)})`,
        values,
      );
      for (const row of rows) this.spec.annotate?.([row], new Listing(this, {}, context));
      return new Map(rows.map((row) => [this.keyOf(row), row]));
    });
  }

  async describe(context: Context): Promise<DataSet> {
    const filters = [];
    for (const [name, { label, options }] of Object.entries(this.filters)) {
      const labels = typeof options === 'function' ? await options(context) : options;
      filters.push({
        name,
        label,
        optionList: labels ? Object.entries(labels).map(([value, text]) => ({ value, label: text })) : null,
      });
    }
    return { name: this.spec.name, filters, sorts: [...this.sorts.keys()] };
  }

  private async keysOf(references: string[], { directory }: Context): Promise<(string | number)[]> {
    const { register, numericId } = this.spec;
    if (register) return directory.keysOf(register(directory), references);
    const ids = references.map((reference) => idOf(this.urlKind, reference));
    return numericId ? ids.filter((id) => /^-?\d{1,15}$/.test(id)) : ids;
  }
}

export const collection = <Row extends object>(spec: CollectionSpec<Row>): Collection<Row> => new Collection(spec);

/** A collection, whatever its rows. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a collection both takes and gives its rows
export type AnyCollection = Collection<any>;
