import { migration } from '@tallyhouse/database';

/** A replay rewrites every cost on a page. With room for all of them there, it touches no index. */
export const roomForReplaysMigration = migration(
  'RoomForReplays1797800001000',
  'ALTER TABLE entry_cost SET (fillfactor = 45)',
);
