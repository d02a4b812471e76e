import { type Option, graphql, plainly, useRead } from '../kit';

const TOPICS = graphql(`
  query WebhookTopics {
    webhookTopics {
      name
      hasState
    }
  }
`);

/** `tallyhouse.stock-levels.v1` reads "Stock levels". A later version is named. */
export function topicLabel(topic: string | null): string {
  const [, name = '', version = 'v1'] = (topic ?? '').split('.');
  return (
    plainly(name.charAt(0).toUpperCase() + name.slice(1).replaceAll('-', ' ')) +
    (version === 'v1' ? '' : ` (${version})`)
  );
}

export function useTopics(): (Option & { hasState: boolean })[] {
  const topics = useRead(TOPICS, {}).data?.webhookTopics ?? [];
  return topics.map(({ name, hasState }) => ({ value: name, label: topicLabel(name), hasState }));
}

export const topicOptions = (topics: readonly string[]): Option[] =>
  topics.map((value) => ({ value, label: topicLabel(value) }));
