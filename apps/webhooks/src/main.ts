import { runStandalone } from '@tallyhouse/service';
import { WebhooksModule } from './webhooks.module';

runStandalone(WebhooksModule);
