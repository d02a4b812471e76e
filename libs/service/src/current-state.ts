import { setTimeout as sleep } from 'node:timers/promises';
import { Controller, Inject, type Type } from '@nestjs/common';
import { type StatePage, sendStateQuestion } from '@tallyhouse/contracts';
import type { Queryable } from '@tallyhouse/database';
import { Unavailable } from '@tallyhouse/domain';
import type { Resources } from '@tallyhouse/graph';
import { Answers } from '@tallyhouse/messaging';
import { type StateSource, documentState } from '@tallyhouse/write-path';
import { RESOURCES, type ServiceOptions } from './definition';

const POLL_MS = 25;
/** Well within the time that a question may take. */
const SEND_LIMIT_MS = 4000;

export const stateSourcesOf = ({ documents = [], republish = [] }: ServiceOptions): StateSource[] => [
  ...documents.flatMap(documentState),
  ...republish,
];

/**
 * Whether all that is in the outbox now is sent in time. Waiting between batches of state keeps live writes, which
 * share the outbox, from queueing behind all the records.
 */
export async function isSentWithin(limitMs: number, database: Queryable): Promise<boolean> {
  const [newest] = await database.query<{ id: number | null }>('SELECT max(id) AS id FROM outbox');
  const deadline = Date.now() + limitMs;
  while ((await database.query('SELECT FROM outbox WHERE id <= $1 LIMIT 1', [newest?.id])).length) {
    if (Date.now() > deadline) return false;
    await sleep(POLL_MS);
  }
  return true;
}

/** Sends the current state of a service's topics for a webhook, a batch at a time. */
export function currentStateController(options: ServiceOptions): Type {
  const sources = stateSourcesOf(options);

  @Controller()
  class CurrentStateController {
    constructor(@Inject(RESOURCES) private readonly resources: Resources) {}

    @Answers(sendStateQuestion)
    async send({
      topic,
      after,
      webhook,
    }: {
      topic: string;
      after: number;
      webhook: string;
    }): Promise<StatePage | null> {
      const source = sources.find((each) => each.topic.name === topic);
      if (!source) return null;
      if (!(await isSentWithin(SEND_LIMIT_MS, this.resources.database)))
        throw new Unavailable(`${options.name} is not sending its events.`);
      return source.send(this.resources, after, webhook);
    }
  }
  return CurrentStateController;
}
