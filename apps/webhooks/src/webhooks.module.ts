import { Module } from '@nestjs/common';
import { ServiceModule } from '@tallyhouse/service';
import { deliveryCollection } from './delivery/delivery.collection';
import { DeliveryResolver } from './delivery/delivery.resolver';
import { Expiry } from './event/expiry';
import { Intake } from './event/intake';
import { webhooksMigration } from './migrations/webhooks';
import { Dispatcher } from './sending/dispatcher';
import { StateSender } from './state/state-sender';
import { webhookCollection } from './webhook/webhook.collection';
import { webhooks } from './webhook/webhook.document';
import { topicType, webhookPart } from './webhook/webhook.query';
import { WebhookResolver } from './webhook/webhook.resolver';

@Module({
  imports: [
    ServiceModule.forRoot({
      name: 'webhooks',
      migrations: [webhooksMigration],
      documents: [webhooks],
      collections: [webhookCollection, deliveryCollection],
      types: [topicType],
      parts: [webhookPart],
      workers: [Dispatcher, Expiry],
    }),
  ],
  providers: [WebhookResolver, DeliveryResolver, Intake, Dispatcher, StateSender, Expiry],
})
export class WebhooksModule {}
