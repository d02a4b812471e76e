import { migration } from '@tallyhouse/database';

/** Reports have a table of their own, so that a step under way neither blocks one nor overwrites it. */
export const syncMigration = migration(
  'Sync1797800000004',
  `
  CREATE TABLE sync_report (
    kind text NOT NULL,
    document integer NOT NULL,
    integration integer NOT NULL,
    status text NOT NULL,
    external_id text,
    synced_at timestamptz,
    error_message text,
    error_at timestamptz,
    reported_at timestamptz NOT NULL,
    reported_by integer NOT NULL,
    -- Orders reports that share a millisecond.
    turn bigserial,
    PRIMARY KEY (kind, document, integration)
  );
  CREATE INDEX ON sync_report (kind, status, document);
  CREATE INDEX ON sync_report (kind, error_at) WHERE error_at IS NOT NULL;
  `,
);
