import { migration } from '@tallyhouse/database';

export const costMethodsMigration = migration(
  'CostMethods1798000001000',
  `ALTER TABLE entry ADD bought_on text;
  ALTER TABLE price_revision ADD late jsonb;
  ALTER TABLE entry_cost ADD detail text, ADD is_layer boolean NOT NULL DEFAULT false, ADD reached bigint[];
  CREATE INDEX ON entry_cost (product, at, entry) WHERE is_layer;
  CREATE INDEX ON entry_cost USING gin (reached) WITH (fastupdate = off) WHERE reached IS NOT NULL`,
);
