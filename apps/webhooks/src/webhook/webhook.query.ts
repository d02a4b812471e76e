import { field, objectType } from '@tallyhouse/collections';
import { type Topic, publicTopics } from '@tallyhouse/contracts';
import { type Args, type Context, type GraphPart, described } from '@tallyhouse/graph';
import { webhookCollection } from './webhook.collection';

export const topicType = objectType<Topic<unknown>>('WebhookTopic', 'A public topic.', {
  name: field.plain('String!', 'Name', 'Such as `tallyhouse.shipments.v1`.'),
  description: field.plain('String!', 'Description', 'What its events hold.', { get: (topic) => topic.about }),
  hasState: field.plain(
    'Boolean!',
    'Has a state',
    'Whether each event is a whole record, so that its current state can be sent.',
    { get: (topic) => topic.compacted },
  ),
});

/** The secret is no field of its webhook, so that nothing that lists or exports webhooks can take it along. */
async function webhookSecret(_: unknown, args: Args, context: Context): Promise<string | null | undefined> {
  context.requireRole('admin', "Reading a webhook's secret");
  context.requireCosts("Reading a webhook's secret");
  return (await webhookCollection.find(String(args['webhookUrl']), context))?.secret;
}

export const webhookPart: GraphPart = {
  definitions: [],
  queries: [
    described('The topics that a webhook can get.', 'webhookTopics: [WebhookTopic!]!'),
    described(
      "The secret that signs a webhook's deliveries. Needs the admin role and the permission to see costs.",
      `webhookSecret(${described("The webhook's URL or id.", 'webhookUrl: String!')}): String`,
    ),
  ],
  resolvers: { Query: { webhookTopics: publicTopics, webhookSecret } },
};
