import { migration } from '@tallyhouse/database';

export const productNotesMigration = migration(
  'ProductNotes1798000006002',
  'ALTER TABLE product ADD mfg_product_id text, ADD notes text',
);
