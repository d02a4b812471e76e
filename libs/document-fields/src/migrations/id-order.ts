import { type Migration, migration } from '@tallyhouse/database';

/** Gives these tables the index that `idField` sorts by, in place of the one that they began with. */
export function idOrderMigration(...tables: string[]): Migration {
  const statements = tables.map(
    (table) => String.raw`
    DROP INDEX IF EXISTS ${table}_id_seq_idx, ${table}_lpad_seq_idx;
    CREATE INDEX ON "${table}" (
      regexp_replace(regexp_replace(id, '[0-9]+', '00000000000\&', 'g'), '0*([0-9]{12,})', '\1', 'g') NULLS FIRST, seq
    );`,
  );
  return migration('IdOrder1797800001000', statements.join(''));
}
