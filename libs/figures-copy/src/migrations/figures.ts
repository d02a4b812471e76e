import { BUILD_OUTPUT_LINE } from '@tallyhouse/contracts';
import { type Migration, migration } from '@tallyhouse/database';

/**
 * The copy of the ledger's figures for the documents in `table`; it runs after the migrations that make tables.
 * Figures may come before their document is saved, so they have a table of their own. A trigger gives every document
 * a row there, which makes the join an inner one and lets an index on a figure serve a sort.
 */
export function figuresMigration(table: string): Migration {
  return migration(
    'Figures1797800000900',
    `
    CREATE TABLE figures (
      id text PRIMARY KEY,
      revision bigint NOT NULL DEFAULT 0,
      lines jsonb NOT NULL DEFAULT '[]',
      units numeric,
      cost numeric,
      -- These two are of line ${BUILD_OUTPUT_LINE}, a build's output, which the two above leave out.
      output_cost numeric,
      output_unit_cost numeric
    );
    CREATE INDEX ON figures (revision);
    CREATE INDEX ON figures (cost NULLS FIRST);
    CREATE INDEX ON figures (output_cost NULLS FIRST);
    CREATE INDEX ON figures (output_unit_cost NULLS FIRST);

    CREATE FUNCTION open_figures() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
    BEGIN
      INSERT INTO figures (id) SELECT id FROM added ON CONFLICT DO NOTHING;
      RETURN NULL;
    END $$;
    CREATE TRIGGER open_figures AFTER INSERT ON "${table}" REFERENCING NEW TABLE AS added
      FOR EACH STATEMENT EXECUTE FUNCTION open_figures();
    `,
  );
}
