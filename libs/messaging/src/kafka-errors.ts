import { setTimeout as sleep } from 'node:timers/promises';

const SETTLING_LIMIT_MS = 60_000;
const RETRY_MS = 250;

/** What brokers answer until all have heard of each other, of a new topic, or of a new leader. */
const SETTLING = [
  'UNKNOWN_TOPIC_OR_PARTITION',
  'LEADER_NOT_AVAILABLE',
  'NOT_LEADER_FOR_PARTITION',
  'NOT_CONTROLLER',
  'INVALID_REPLICATION_FACTOR',
  'REQUEST_TIMED_OUT',
];

/** The protocol's names for an error and its causes, which kafkajs wraps in several ways. */
function typesOf(error: unknown): string[] {
  if (!error) return [];
  const { type, cause, errors = [] } = error as { type?: string; cause?: unknown; errors?: unknown[] };
  return [...(type ? [type] : []), ...[cause, ...errors].flatMap(typesOf)];
}

export const isTooLarge = (error: unknown): boolean =>
  typesOf(error).some((type) => type === 'MESSAGE_TOO_LARGE' || type === 'RECORD_LIST_TOO_LARGE');

export const isWrongCoordinator = (error: unknown): boolean => typesOf(error).includes('NOT_COORDINATOR_FOR_GROUP');

/** Tries `work` again while the brokers disagree, for up to a minute. Any other failure, such as a wrong password, ends it. */
export async function onceSettled<T>(work: () => Promise<T>): Promise<T> {
  const deadline = Date.now() + SETTLING_LIMIT_MS;
  for (;;) {
    try {
      return await work();
    } catch (error) {
      if (Date.now() > deadline || !typesOf(error).some((type) => SETTLING.includes(type))) throw error;
      await sleep(RETRY_MS);
    }
  }
}
