import { migration } from '@tallyhouse/database';

export const orderTermsMigration = migration(
  'OrderTerms1798000003004',
  `
  ALTER TABLE "order"
    ADD currency text,
    ADD exchange_rate numeric,
    ADD terms text,
    ADD ship_to jsonb,
    ADD adjustments jsonb NOT NULL DEFAULT '[]',
    ADD adjustment_total numeric NOT NULL DEFAULT 0;
  CREATE INDEX ON "order" ((subtotal + adjustment_total) NULLS FIRST, seq);
  `,
);
