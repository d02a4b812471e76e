import { migration } from '@tallyhouse/database';

export const completeFilledOrdersMigration = migration(
  'CompleteFilledOrders1797800003010',
  'ALTER TABLE company ADD complete_filled_orders boolean NOT NULL DEFAULT false',
);
