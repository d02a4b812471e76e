import { Parameters, type Queryable } from '@tallyhouse/database';
import type { Decimal, Instant } from '@tallyhouse/domain';
import { type DaySpan, type Span, dayFrom, gapsBetween } from './day-spans';

export interface DayTotalsSpec<Key extends string, Amount extends string> {
  /** Unlogged, with the column `day` and an array for each key and amount. Empty it when `source` changes. */
  table: string;
  keys: readonly Key[];
  /** The key by which an index finds the source's rows. A reading of a few of these needs no totals. */
  indexed: NoInfer<Key>;
  amounts: readonly Amount[];
  /**
   * SQL for the rows to add up, with `at`, the keys and the amounts. `within` gives the condition on a row's moment.
   * `wanted` has SQL for the arrays of keys that a narrow reading will keep, in case they help to find the rows.
   */
  source(within: (column: string) => string, wanted: Partial<Record<Key, string>>): string;
  /** SQL for the moments `at` of rows that a change on another day can alter. Their days are always read afresh. */
  neverKept?: string;
  /** SQL for the moment of the first row from this one on. An earlier answer does no harm. */
  firstFrom(moment: string): string;
}

export interface Reading<Key extends string> extends Span {
  /** Keeps rows with these keys. */
  only?: Partial<Record<Key, readonly number[] | null>>;
  /** Whether the reader needs to tell the moments of this span apart. Otherwise a day's rows all stand at its start. */
  divides?: (day: DaySpan) => boolean;
}

export interface Grouping<Key extends string> extends Omit<Reading<Key>, 'divides'> {
  /** A column of the source, or the calendar month. */
  by: string | { monthIn: string };
  /** The most groups to give. */
  limit: number;
}

export type Totals<Amount extends string> = { key: string | null; at: Instant } & Record<Amount, Decimal>;

const FEW = 10;

/** Begins a transaction that reads day totals, since that takes several statements. */
export const ONE_SNAPSHOT =
  'SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL plan_cache_mode = force_custom_plan';

/**
 * Sums over a long history. Each past day (in UTC) is added up once and kept as one row of arrays. A trigger on the
 * source lists every day that changes in `changed_day`, and such days are read from the source again, so an answer is
 * never out of date. Both tables are unlogged: losing them together costs only time.
 */
export class DayTotals<Key extends string, Amount extends string> {
  constructor(readonly spec: DayTotalsSpec<Key, Amount>) {}

  /** SQL for the rows of a span: `at`, the keys, and these amounts. Run it in the same snapshot. */
  async rows(
    tx: Queryable,
    reading: Reading<Key>,
    amounts: readonly Amount[],
    bind: Parameters['bind'],
  ): Promise<string> {
    const { table, keys } = this.spec;
    const days = this.isNarrow(reading) ? [] : await this.keptDays(tx, reading);
    if (!days.length) return this.sourceRows(reading, bind);
    const { where } = this.keeping(reading, bind);
    const gaps = gapsBetween(days, reading);
    const columns = [...keys, ...amounts];
    const [starts, ends] = [
      gaps.map(({ since }) => since ?? '-infinity'),
      gaps.map(({ until }) => until ?? 'infinity'),
    ];
    return `SELECT * FROM (
        SELECT day AS at, ${columns.map((name) => `unnest(${name}) AS ${name}`).join(', ')} FROM ${table} WHERE day = ANY(${bind(days.map(({ since }) => since))})
      ) kept WHERE ${where}
      UNION ALL
      SELECT s.* FROM unnest(${bind(starts)}::timestamptz[], ${bind(ends)}::timestamptz[]) gap (since, until), LATERAL (
        SELECT at, ${columns.join(', ')} FROM (${this.between('gap.since', 'gap.until')}) s WHERE ${where} OFFSET 0
      ) s`;
  }

  /** Every amount by one key or by month. Call it in a snapshot. */
  async totals(tx: Queryable, { by, limit, ...reading }: Grouping<Key>): Promise<Totals<Amount>[]> {
    const { keys, amounts } = this.spec;
    const { bind, values } = new Parameters();
    const sums = amounts.map((name) => `trim_scale(round(sum(${name}), 6)) AS ${name}`).join(', ');
    if (typeof by === 'string') {
      const isKept = keys.some((key) => key === by);
      const rows = isKept ? await this.rows(tx, reading, amounts, bind) : this.sourceRows(reading, bind);
      return tx.query(
        `SELECT ${by}::text AS key, min(at) AS at, ${sums} FROM (${rows}) r GROUP BY ${by} LIMIT ${bind(limit)}`,
        values,
      );
    }
    const month = new Intl.DateTimeFormat('en-US', { month: 'numeric', timeZone: by.monthIn });
    const divides = ({ since, until }: DaySpan): boolean =>
      month.format(Date.parse(since)) !== month.format(Date.parse(until) - 1);
    const rows = await this.rows(tx, { ...reading, divides }, amounts, bind);
    return tx.query(
      `SELECT to_char(at AT TIME ZONE ${bind(by.monthIn)}, 'YYYY-MM') AS key, min(at) AS at, ${sums}
       FROM (SELECT at, ${amounts.map((name) => `sum(${name}) AS ${name}`).join(', ')} FROM (${rows}) r GROUP BY at) moments
       GROUP BY 1 LIMIT ${bind(limit)}`,
      values,
    );
  }

  /** SQL for the arrays of the day that begins at this moment, as the table keeps them. */
  arraysOf(day: string): string {
    const { keys, amounts } = this.spec;
    return `SELECT ${[...keys, ...amounts].map((name) => `array_agg(${name}) AS ${name}`).join(', ')} FROM (
      SELECT ${keys.join(', ')}, ${amounts.map((name) => `trim_scale(sum(${name})) AS ${name}`).join(', ')}
      FROM (${this.between(day, `${day} + interval '1 day'`)}) s GROUP BY ${keys.join(', ')} ORDER BY ${keys.join(', ')}
    ) sums`;
  }

  private between(since: string, until: string, wanted: Partial<Record<Key, string>> = {}): string {
    return this.spec.source((column) => `(${column} >= ${since} AND ${column} < ${until})`, wanted);
  }

  private sourceRows(reading: Reading<Key>, bind: Parameters['bind']): string {
    const { where, wanted } = this.keeping(reading, bind);
    const [since, until] = [bind(reading.since ?? '-infinity'), bind(reading.until ?? 'infinity')];
    return `SELECT * FROM (${this.between(since, until, this.isNarrow(reading) ? wanted : {})}) s WHERE ${where}`;
  }

  private keeping(
    { only }: Reading<Key>,
    bind: Parameters['bind'],
  ): { where: string; wanted: Partial<Record<Key, string>> } {
    const wanted: Partial<Record<Key, string>> = {};
    const conditions = this.spec.keys.flatMap((key) =>
      only?.[key] ? `${key} = ANY(${(wanted[key] = `${bind(only[key])}::integer[]`)})` : [],
    );
    return { where: conditions.join(' AND ') || 'true', wanted };
  }

  private isNarrow({ only }: Reading<Key>): boolean {
    return (only?.[this.spec.indexed]?.length ?? Infinity) <= FEW;
  }

  private async keptDays(tx: Queryable, reading: Reading<Key>): Promise<DaySpan[]> {
    const kept = await tx.query<{ day: Instant }>(
      `SELECT day FROM ${this.spec.table} WHERE day >= $1 AND day < $2 EXCEPT SELECT day FROM changed_day ORDER BY 1`,
      [reading.since ?? '-infinity', reading.until ?? 'infinity'],
    );
    const { until, divides } = reading;
    return kept.map(({ day }) => dayFrom(day)).filter((day) => !(until && day.until > until) && !divides?.(day));
  }
}

/** Day totals, whatever they add up. */
export type AnyDayTotals = Pick<DayTotals<string, string>, 'spec' | 'arraysOf'>;
