import type { EntityMetadata } from 'typeorm';
import { arrayLiteral } from './parameters';
import type { Statement } from './transaction';

interface Column {
  property: string;
  name: string;
  type: string;
  primary: boolean;
  /** Arrays and JSON travel as text and are cast, because `unnest` would flatten or reparse them. */
  encode: ((value: unknown) => string) | null;
}

const ADDRESS: Column = { property: 'address', name: 'address', type: 'tid', primary: true, encode: null };

/** Set-based statements for a TypeORM entity: any number of rows take one statement of a fixed text. */
export class Table<Row> {
  readonly name: string;
  private readonly columns: Column[];
  private readonly addressed: Column[];
  private readonly insertSql: string;
  private readonly upsertSql: string;
  private readonly updateSql: string;

  constructor(metadata: EntityMetadata) {
    this.name = metadata.tableName;
    this.columns = metadata.columns.map((column) => ({
      property: column.propertyName,
      name: `"${column.databaseName}"`,
      type: String(column.type) + (column.isArray ? '[]' : ''),
      primary: column.isPrimary,
      encode: column.isArray
        ? (value): string => arrayLiteral(value as unknown[])
        : column.type === 'jsonb'
          ? JSON.stringify
          : null,
    }));
    const namesOf = (columns: Column[]): string => columns.map(({ name }) => name).join(', ');
    const keys = this.columns.filter(({ primary }) => primary);
    const others = this.columns.filter(({ primary }) => !primary);
    const updates = others.map(({ name }) => `${name} = excluded.${name}`);
    this.addressed = [ADDRESS, ...others];
    this.insertSql = `INSERT INTO "${this.name}" (${namesOf(this.columns)}) ${rowsSent(this.columns)}`;
    this.upsertSql = `${this.insertSql} ON CONFLICT (${namesOf(keys)}) DO UPDATE SET ${updates.join(', ')}`;
    this.updateSql = `UPDATE "${this.name}" t SET ${updates.join(', ')}
      FROM (${rowsSent(this.addressed)}) excluded (${namesOf(this.addressed)}) WHERE t.ctid = excluded.address`;
  }

  /** A select list that gives rows the entity's property names. */
  select(alias: string): string {
    return this.columns.map(({ name, property }) => `${alias}.${name} AS "${property}"`).join(', ');
  }

  insert(rows: readonly Row[]): Statement | null {
    return statementOf(this.insertSql, this.columns, rows);
  }

  upsert(rows: readonly Row[]): Statement | null {
    return statementOf(this.upsertSql, this.columns, rows);
  }

  /** Twice as fast as `upsert`. `address` is the row's `ctid`, which holds only while nothing else changes the row. */
  update(rows: readonly (Row & { address: string })[]): Statement | null {
    return statementOf(this.updateSql, this.addressed, rows);
  }
}

/** SQL for the rows that `statementOf` sends. */
function rowsSent(columns: Column[]): string {
  const arrays = columns.map(({ type, encode }, i) => `$${i + 1}::${encode ? 'text' : type}[]`);
  const cells = columns.map(
    ({ type }, i) => `(CASE WHEN cardinality(${arrays[i]}) = 1 THEN (${arrays[i]})[1] ELSE c${i} END)::${type}`,
  );
  const sent = arrays.map((array, i) => `unnest(${array}) AS c${i}`);
  return `SELECT ${cells.join(', ')} FROM (SELECT ${sent.join(', ')}) sent`;
}

function statementOf<Row>(sql: string, columns: Column[], rows: readonly Row[]): Statement | null {
  if (!rows.length) return null;
  const values = columns.map(({ property, encode }, i) => {
    const all = rows.map((row) => (row as Record<string, unknown>)[property]);
    // A value that all rows share is sent once. The first column is always whole, and gives the number of rows.
    const cells = i > 0 && all.every((value) => value === all[0]) ? all.slice(0, 1) : all;
    return arrayLiteral(
      encode ? cells.map((value) => (value === null || value === undefined ? null : encode(value))) : cells,
    );
  });
  return { sql, values };
}
