import { type Topic, publicTopics } from '@tallyhouse/contracts';
import { Command } from 'commander';
import { z } from 'zod';

function payloadOf({ name, schema }: Topic<unknown>): object {
  const event = z.object({
    specversion: z.literal('1.0'),
    id: z.uuid().describe('The same each time that this event is delivered.'),
    source: z.string().describe('The service that sent it, such as `/tallyhouse/shipments`.'),
    type: z.literal(name),
    subject: z.string().describe('The key of the Kafka message.'),
    time: z.iso.datetime().describe('When the event was made.'),
    datacontenttype: z.literal('application/json'),
    traceid: z.string().optional().describe('The trace id of the request that caused it.'),
    webhookid: z.string().optional().describe('Set when this is no change, but the state that this webhook asked for.'),
    data: schema,
  });
  // As input, objects stay open to the fields that a later release adds.
  const { $schema, ...payload } = z.toJSONSchema(event, {
    target: 'draft-7',
    io: 'input',
    override: ({ jsonSchema }) => void (jsonSchema.format && delete jsonSchema.pattern),
  });
  return payload;
}

function asyncApiDocument(): object {
  const topics = publicTopics().map((topic) => [topic.name.split('.').slice(1).join('-'), topic] as const);
  const channels = topics.map(([id, topic]) => {
    const topicConfiguration = { 'cleanup.policy': [topic.compacted ? 'compact' : 'delete'] };
    const messages = { event: { name: topic.name, payload: payloadOf(topic) } };
    return [
      id,
      { address: topic.name, description: topic.about, bindings: { kafka: { topicConfiguration } }, messages },
    ] as const;
  });
  return {
    asyncapi: '3.0.0',
    info: {
      title: 'Tallyhouse events',
      version: '1',
      description: 'The public Kafka topics. Events come at least once, and in order within a key.',
    },
    defaultContentType: 'application/cloudevents+json',
    channels: Object.fromEntries(channels),
    operations: Object.fromEntries(
      topics.map(([id]) => [`send-${id}`, { action: 'send', channel: { $ref: `#/channels/${id}` } }]),
    ),
  };
}

export const asyncApiCommand = new Command('asyncapi')
  .description('Print the AsyncAPI document of the public topics.')
  .action(() => void process.stdout.write(`${JSON.stringify(asyncApiDocument(), null, 2)}\n`));
