import { type ServiceName, deadLettersTopic } from '@tallyhouse/contracts';
import type { Database } from '@tallyhouse/database';
import type { Instant } from '@tallyhouse/domain';
import { deadLetters } from '@tallyhouse/telemetry';
import { encode } from './envelope';
import { wakeRelay } from './relay-channel';
import type { WireMessage } from './transport';

export interface DeadLetter {
  id: number;
  topic: string;
  error: string;
  at: Instant;
}

/** Escaping can make a value six times as long, and a copy that Kafka refused would block the outbox. */
const COPIED_CHARACTERS = 1_000_000;
const NOTE_CHARACTERS = 2000;

/** PostgreSQL's text cannot hold a NUL. */
const storable = (text: string): string => text.replaceAll('\0', '\ufffd');

/** The messages that one service could not take. Its table is the list to work through; the topic gets a copy. */
export class DeadLetters {
  constructor(
    private readonly service: ServiceName,
    private readonly database: Database,
  ) {}

  /** A message that is delivered twice is kept once. */
  async add({ topic, key, value }: WireMessage, cause: unknown): Promise<void> {
    const { service } = this;
    const error = storable(String(cause).slice(0, NOTE_CHARACTERS));
    const data = {
      service,
      topic,
      key: key.slice(0, NOTE_CHARACTERS),
      value: value.slice(0, COPIED_CHARACTERS),
      truncated: value.length > COPIED_CHARACTERS,
      error,
    };
    const copy = encode(service, { topic: deadLettersTopic, key: service, data });
    const added = await this.database.query(
      `WITH kept AS (INSERT INTO dead_letter (topic, key, value, error) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING RETURNING id)
       INSERT INTO outbox (topic, key, value) SELECT $5, $6, $7 FROM kept RETURNING id`,
      [topic, Buffer.from(key), Buffer.from(value), error, copy.topic, copy.key, copy.value],
    );
    deadLetters.inc({ service, topic }, added.length);
    await wakeRelay(this.database);
  }

  /** The oldest first. */
  list(limit: number): Promise<DeadLetter[]> {
    return this.database.query('SELECT id, topic, error, at FROM dead_letter ORDER BY id LIMIT $1', [limit]);
  }

  async message(id: number): Promise<WireMessage | null> {
    const [row] = await this.database.query<{ topic: string; key: Buffer; value: Buffer }>(
      'SELECT topic, key, value FROM dead_letter WHERE id = $1',
      [id],
    );
    return row ? { topic: row.topic, key: row.key.toString(), value: row.value.toString() } : null;
  }

  /** Sends it to its topic again, or `corrected` in its place. Returns whether it was there. */
  async replay(id: number, corrected?: string): Promise<boolean> {
    const message = await this.message(id);
    if (!message) return false;
    const sent = await this.database.query(
      `WITH taken AS (DELETE FROM dead_letter WHERE id = $1 RETURNING topic)
       INSERT INTO outbox (topic, key, value) SELECT topic, $2, $3 FROM taken RETURNING id`,
      [id, storable(message.key), storable(corrected ?? message.value)],
    );
    await wakeRelay(this.database);
    return sent.length > 0;
  }

  /** Returns whether it was there. */
  async discard(id: number): Promise<boolean> {
    return (await this.database.query('DELETE FROM dead_letter WHERE id = $1 RETURNING id', [id])).length > 0;
  }
}
