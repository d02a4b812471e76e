import { migration } from '@tallyhouse/database';

const GOODS_DOCUMENT = `
  seq integer PRIMARY KEY,
  id text NOT NULL UNIQUE,
  created_at timestamptz NOT NULL,
  created_by integer NOT NULL,
  updated_at timestamptz NOT NULL,
  updated_by integer NOT NULL,
  lines jsonb NOT NULL,
  products integer[] NOT NULL,
  total_units numeric NOT NULL`;

export const shipmentMigration = migration(
  'Shipment1797800000030',
  `
  CREATE TABLE shipment (
    ${GOODS_DOCUMENT},
    type text NOT NULL,
    status text NOT NULL,
    order_id text,
    order_type text,
    order_date timestamptz,
    allocation text,
    return_id text,
    sale_shipment text,
    party integer,
    origin integer,
    destination integer,
    ship_from jsonb,
    ship_to jsonb,
    carrier integer,
    tracking_code text,
    packages jsonb NOT NULL,
    adjustments jsonb NOT NULL,
    miscellaneous_charges jsonb NOT NULL,
    public_notes text,
    private_notes text,
    ship_date_estimated timestamptz,
    receive_date_estimated timestamptz,
    packed_at timestamptz,
    placed_at timestamptz,
    packed_in integer,
    shipped_at timestamptz,
    received_at timestamptz,
    receipts jsonb NOT NULL,
    stamps jsonb NOT NULL,
    consolidation_status text NOT NULL,
    consolidated_into text
  );
  CREATE INDEX ON shipment USING gin (products);
  CREATE INDEX ON shipment USING gin ((
    id || ' ' || coalesce(order_id, '') || ' ' || coalesce(tracking_code, '') || ' ' ||
    coalesce(public_notes, '') || ' ' || coalesce(private_notes, '')
  ) gin_trgm_ops);
  CREATE INDEX ON shipment (id NULLS FIRST, seq);
  CREATE INDEX ON shipment (created_at NULLS FIRST, seq);
  CREATE INDEX ON shipment (updated_at NULLS FIRST, seq);
  CREATE INDEX ON shipment (tracking_code NULLS FIRST, seq);
  CREATE INDEX ON shipment (packed_at NULLS FIRST, seq);
  CREATE INDEX ON shipment (shipped_at NULLS FIRST, seq);
  CREATE INDEX ON shipment (received_at NULLS FIRST, seq);
  CREATE INDEX ON shipment (ship_date_estimated NULLS FIRST, seq);
  CREATE INDEX ON shipment (receive_date_estimated NULLS FIRST, seq);
  CREATE INDEX ON shipment (total_units NULLS FIRST, seq);
  CREATE INDEX ON shipment (type, seq);
  CREATE INDEX ON shipment (status, seq);
  CREATE INDEX ON shipment (consolidation_status, seq);
  CREATE INDEX ON shipment (coalesce(received_at, receive_date_estimated)) WHERE coalesce(received_at, receive_date_estimated) IS NOT NULL;
  CREATE INDEX ON shipment (lower(tracking_code)) WHERE tracking_code IS NOT NULL;
  CREATE INDEX ON shipment (origin) WHERE origin IS NOT NULL;
  CREATE INDEX ON shipment (destination) WHERE destination IS NOT NULL;
  CREATE INDEX ON shipment (party) WHERE party IS NOT NULL;
  CREATE INDEX ON shipment (carrier) WHERE carrier IS NOT NULL;
  CREATE INDEX ON shipment (order_id) WHERE order_id IS NOT NULL;
  CREATE INDEX ON shipment (order_type) WHERE order_type IS NOT NULL;
  CREATE INDEX ON shipment (order_date) WHERE order_date IS NOT NULL;
  CREATE INDEX ON shipment (allocation) WHERE allocation IS NOT NULL;
  CREATE INDEX ON shipment (return_id) WHERE return_id IS NOT NULL;
  CREATE INDEX ON shipment (sale_shipment) WHERE sale_shipment IS NOT NULL;
  CREATE INDEX ON shipment (consolidated_into) WHERE consolidated_into IS NOT NULL;

  CREATE TABLE quick_transfer (
    ${GOODS_DOCUMENT},
    status text NOT NULL,
    origin integer NOT NULL,
    destination integer NOT NULL,
    note text,
    moved_at timestamptz NOT NULL,
    canceled jsonb
  );
  CREATE INDEX ON quick_transfer USING gin (products);
  CREATE INDEX ON quick_transfer USING gin ((id || ' ' || coalesce(note, '')) gin_trgm_ops);
  CREATE INDEX ON quick_transfer (id NULLS FIRST, seq);
  CREATE INDEX ON quick_transfer (created_at NULLS FIRST, seq);
  CREATE INDEX ON quick_transfer (updated_at NULLS FIRST, seq);
  CREATE INDEX ON quick_transfer (moved_at NULLS FIRST, seq);
  CREATE INDEX ON quick_transfer (total_units NULLS FIRST, seq);
  CREATE INDEX ON quick_transfer (status, seq);
  CREATE INDEX ON quick_transfer (origin);
  CREATE INDEX ON quick_transfer (destination);
  `,
);
