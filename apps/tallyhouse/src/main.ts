import { Settings, runUntilStopped } from '@tallyhouse/service';
import { Command } from 'commander';
import { startCluster } from './start/cluster';
import { startEmbedded } from './start/embedded';

const program = new Command('tallyhouse').description(
  'An inventory system that a warehouse and its accountant can both trust.',
);

program
  .command('start')
  .description('Run every service and the gateway in this process, on embedded PostgreSQL unless DATABASE_URL is set.')
  .action(() => runUntilStopped((lifetime) => startEmbedded(new Settings(process.env), lifetime)));

program
  .command('cluster')
  .description('Run one process per service, on a Kafka broker that it starts unless KAFKA_BROKERS is set.')
  .action(() => runUntilStopped((lifetime) => startCluster(new Settings(process.env), lifetime)));

program.parse();
