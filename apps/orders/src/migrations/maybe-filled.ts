import { migration } from '@tallyhouse/database';

export const maybeFilledMigration = migration(
  'MaybeFilled1797800003010',
  `
  CREATE TABLE maybe_filled (
    id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    order_id text NOT NULL,
    moved_by integer NOT NULL
  );
  `,
);
