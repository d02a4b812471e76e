import { Settings, runUntilStopped } from '@tallyhouse/service';
import { Command } from 'commander';
import { demoOption } from '../demo/option';
import { startCluster } from '../start/cluster';
import { type Scale, parseScale } from '../start/scale';

export const clusterCommand = new Command('cluster')
  .description('Run one process per service, on a Kafka broker that it starts unless KAFKA_BROKERS is set.')
  .option('--scale <replicas>', 'replicas of each service, such as stock-ledger=2,shipments=2', parseScale)
  .addOption(demoOption())
  .action(({ scale = {}, demo = false }: { scale?: Scale; demo?: boolean }) =>
    runUntilStopped((lifetime) => startCluster(new Settings(process.env), { scale, demo }, lifetime)),
  );
