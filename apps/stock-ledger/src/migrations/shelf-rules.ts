import { migration } from '@tallyhouse/database';

/** It adds to what is stored, and changes no quantity, cost or journal line. */
export const shelfRulesMigration = migration(
  'ShelfRules1797900000010',
  `
  ALTER TABLE entry ADD COLUMN floored boolean NOT NULL DEFAULT false;
  ALTER TABLE commitment ADD COLUMN named jsonb;

  CREATE TABLE withdrawal (entry bigint PRIMARY KEY, at timestamptz NOT NULL);
  CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON withdrawal EXECUTE FUNCTION refuse_change();

  CREATE TABLE time_zone (id boolean PRIMARY KEY CHECK (id), name text NOT NULL);

  CREATE TABLE lot_change (
    seq integer PRIMARY KEY, id text NOT NULL UNIQUE,
    created_at timestamptz NOT NULL, created_by integer NOT NULL, updated_at timestamptz NOT NULL, updated_by integer NOT NULL,
    product integer NOT NULL, lot text NOT NULL,
    old_expires_on date, expires_on date, old_made_on date, made_on date
  );
  CREATE INDEX ON lot_change (product);

  -- A stored count was of exactly one item. One that a later entry of its day already follows keeps its place.
  ALTER TABLE stock_count ADD COLUMN scope text DEFAULT 'ITEM', ADD COLUMN unit_cost numeric,
    ADD COLUMN closes_day boolean NOT NULL DEFAULT false, DISABLE TRIGGER append_only;
  UPDATE stock_count t SET closes_day = true
  WHERE to_char(at, 'MI:SS.MS') IN ('59:59.999', '29:59.999', '14:59.999') AND NOT EXISTS (
    SELECT FROM entry e JOIN posting p ON p.id = e.posting
    WHERE (e.product, e.at) = (t.product, t.at) AND e.posting > t.posting AND p.document <> t.document
      AND NOT EXISTS (SELECT FROM cancellation x WHERE x.posting = e.posting));
  ALTER TABLE stock_count ENABLE TRIGGER append_only;

  -- Which receipt stated a stored lot's date is not known, so it holds while any of them stands.
  ALTER TABLE lot ADD COLUMN serial boolean NOT NULL DEFAULT false,
    ADD COLUMN expiry_stated_by text[] NOT NULL DEFAULT '{}', ADD COLUMN made_stated_by text[] NOT NULL DEFAULT '{}';
  UPDATE lot SET serial = s.serial,
    expiry_stated_by = CASE WHEN expires_on IS NULL THEN '{}' ELSE s.documents END,
    made_stated_by = CASE WHEN made_on IS NULL THEN '{}' ELSE s.documents END
  FROM (
    SELECT l.product, l.key, coalesce(bool_or(f.tracking = 'SERIAL') AND bool_and(e.units = 1), false) AS serial,
      CASE WHEN count(e.id) = 0 THEN '{lot}'
        ELSE coalesce(array_agg(DISTINCT p.document) FILTER (WHERE x.posting IS NULL), '{}') END AS documents
    FROM lot l
    LEFT JOIN entry e ON (e.product, e.lot) = (l.product, l.lot) AND e.lot <> '' AND e.rule IN ('purchase', 'gain', 'output', 'customerReturn')
    LEFT JOIN posting p ON p.id = e.posting LEFT JOIN cancellation x ON x.posting = e.posting LEFT JOIN place f ON f.id = e.location
    GROUP BY 1, 2
  ) s WHERE (lot.product, lot.key) = (s.product, s.key);
  `,
);
