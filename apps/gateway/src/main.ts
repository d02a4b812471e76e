import { HttpPeers, Identity, Settings, runUntilStopped } from '@tallyhouse/service';
import { startGateway } from './gateway.module';

runUntilStopped(async (lifetime) => {
  const settings = new Settings(process.env);
  const identity = new Identity(settings.required('TALLYHOUSE_SIGNING_SECRET'));
  await startGateway(settings, new HttpPeers(settings.serviceUrls(), identity), lifetime);
});
