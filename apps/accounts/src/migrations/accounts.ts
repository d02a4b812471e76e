import { migration } from '@tallyhouse/database';

const DOCUMENT = `
    seq integer PRIMARY KEY,
    id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL,
    created_by integer NOT NULL,
    updated_at timestamptz NOT NULL,
    updated_by integer NOT NULL`;

export const accountsMigration = migration(
  'Accounts1797800000010',
  `
  CREATE TABLE user_login (${DOCUMENT},
    name text NOT NULL,
    role text NOT NULL,
    sees_costs boolean NOT NULL,
    account_type text NOT NULL,
    active boolean NOT NULL,
    password_hash text
  );
  CREATE INDEX ON user_login (name NULLS FIRST, seq);
  CREATE INDEX ON user_login (lower(name));
  CREATE INDEX ON user_login USING gin (name gin_trgm_ops);

  CREATE TABLE api_key (${DOCUMENT},
    owner integer NOT NULL,
    name text NOT NULL,
    hash text NOT NULL UNIQUE,
    first boolean NOT NULL,
    revoked_at timestamptz
  );
  CREATE INDEX ON api_key (owner);
  CREATE INDEX ON api_key (name NULLS FIRST, seq);
  CREATE INDEX ON api_key USING gin (name gin_trgm_ops);

  CREATE TABLE integration (${DOCUMENT}, name text NOT NULL);
  CREATE INDEX ON integration (name NULLS FIRST, seq);
  CREATE INDEX ON integration USING gin (name gin_trgm_ops);

  CREATE TABLE company (${DOCUMENT},
    name text NOT NULL,
    time_zone text NOT NULL,
    weight_unit text NOT NULL,
    approval_threshold numeric
  );

  CREATE TABLE session (hash text PRIMARY KEY, owner integer NOT NULL, expires_at timestamptz NOT NULL);
  CREATE INDEX ON session (owner);
  CREATE INDEX ON session (expires_at);

  CREATE TABLE setup_link (hash text PRIMARY KEY, expires_at timestamptz NOT NULL);

  CREATE TABLE password_attempt (subject text PRIMARY KEY, failures integer NOT NULL, expires_at timestamptz NOT NULL);
  CREATE INDEX ON password_attempt (expires_at);
  `,
);
