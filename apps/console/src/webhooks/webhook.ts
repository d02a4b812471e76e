import { type ResultOf, graphql } from '../kit';

export const WEBHOOK = graphql(`
  query Webhook($id: String!) {
    it: webhook(webhookUrl: $id) {
      name
      url
      topics
      status
      waitingCount
      failingCount
      expiredCount
      lastDeliveredAt
      sendingState
      overlapEndsAt
    }
  }
`);

export type Webhook = NonNullable<ResultOf<typeof WEBHOOK>['it']>;
