import { publicTopics } from '@tallyhouse/contracts';
import { distinct, invalid } from '@tallyhouse/domain';
import { type Infer, input } from '@tallyhouse/graph';
import { readSecret } from '../sending/signature';

function readUrl(sent: string): string {
  const url = URL.canParse(sent) ? new URL(sent) : null;
  if (!url || !/^https?:$/.test(url.protocol))
    throw invalid('Give a whole address that starts with https:// or http://.');
  if (url.username || url.password)
    throw invalid('The address cannot hold a user name or password. Have the receiver check the signature instead.');
  url.hash = '';
  return url.href;
}

const TOPICS = publicTopics().map(({ name }) => name);

const id = input.reference("The webhook's URL or id.");
const url = input.name('Where each event is posted.', 2000).map(readUrl);
const name = input.name('What it is for.').optional();
const topic = input.oneOf('A public topic.', TOPICS);
const topics = topic
  .list('The public topics that it gets, such as `tallyhouse.shipments.v1`.', { min: 1, max: 100 })
  .map((sent) => distinct(sent).sort());
const paused = input.flag('Whether its deliveries wait, and are not sent.').optional();
const secret = input
  .text('`whsec_` and then 24 to 64 random bytes in base64. By default one is made, which `webhookSecret` gives.', 200)
  .map(readSecret)
  .optional();

export const createInput = input.mutation('WebhookCreateInput', 'A new webhook.', {
  url,
  topics,
  secret,
  name,
  paused,
  sendState: input.flag('Whether it begins with the current state of its topics.').withDefault(false),
});
export type CreateInput = Infer<typeof createInput>;

export const updateInput = input.mutation('WebhookUpdateInput', 'Changes to a webhook. What is left out stays.', {
  id,
  url: url.optional(),
  topics: topics.optional(),
  name,
  paused,
});
export type UpdateInput = Infer<typeof updateInput>;

export const idInput = input.mutation('WebhookIdInput', 'A webhook.', { id });
export type IdInput = Infer<typeof idInput>;

export const rotateInput = input.mutation('WebhookRotateSecretInput', "A webhook's new secret.", {
  id,
  secret,
  overlapHours: input.integer('For how many hours the old secret signs too, up to 168.', 0, 168).withDefault(24),
});
export type RotateInput = Infer<typeof rotateInput>;

export const replayInput = input.mutation(
  'WebhookReplayInput',
  'Where a replay begins. By default, at the oldest event that is kept.',
  {
    id,
    from: input.date('Begins at this moment, or at the start of this day.').optional(),
    fromDelivery: input.reference("Begins with this delivery's event, by its URL or id.").optional(),
  },
);
export type ReplayInput = Infer<typeof replayInput>;

export const sendStateInput = input.mutation('WebhookSendStateInput', 'Which state to send.', {
  id,
  topics: topics.about('Some of its topics. By default, all of them that hold a state.').optional(),
});
export type SendStateInput = Infer<typeof sendStateInput>;

export const skipInput = input.mutation('WebhookDeliverySkipInput', 'A delivery.', {
  id: input.reference("The delivery's URL or id."),
});
export type SkipInput = Infer<typeof skipInput>;
