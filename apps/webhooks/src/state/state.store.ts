import { STATE_START } from '@tallyhouse/contracts';
import type { Statement } from '@tallyhouse/database';

/** A request for a topic that is being sent begins it again. */
export const requestState = (webhook: string, topics: string[]): Statement[] => [
  { sql: 'DELETE FROM state_request WHERE webhook = $1 AND topic = ANY($2)', values: [webhook, topics] },
  {
    sql: 'INSERT INTO state_request (webhook, topic, after) SELECT $1, unnest($2::text[]), $3',
    values: [webhook, topics, STATE_START],
  },
];

/** Drops a webhook's requests, but for those of the topics that it keeps. */
export const dropStateRequests = (webhook: string, kept: string[] = []): Statement => ({
  sql: 'DELETE FROM state_request WHERE webhook = $1 AND topic <> ALL($2)',
  values: [webhook, kept],
});
