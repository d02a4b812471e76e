import { Settings, runUntilStopped } from '@tallyhouse/service';
import { Command } from 'commander';
import { demoOption } from '../demo/option';
import { startEmbedded } from '../start/embedded';

export const startCommand = new Command('start')
  .description('Run every service and the gateway in this process, on embedded PostgreSQL unless DATABASE_URL is set.')
  .addOption(demoOption())
  .action(({ demo = false }: { demo?: boolean }) =>
    runUntilStopped((lifetime) => startEmbedded(new Settings(process.env), { demo }, lifetime)),
  );
