import { migration } from '@tallyhouse/database';

export const workshopMigration = migration(
  'Workshop1798000004002',
  `ALTER TABLE build
    ADD disassemble boolean NOT NULL DEFAULT false,
    ADD serial_numbers jsonb NOT NULL DEFAULT '[]',
    ADD by_products jsonb NOT NULL DEFAULT '[]',
    ADD parts jsonb NOT NULL DEFAULT '[]',
    ADD units_out jsonb NOT NULL DEFAULT '{}'`,
);
