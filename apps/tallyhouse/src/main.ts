import { Command } from 'commander';
import { backupCommand } from './commands/backup';
import { clusterCommand } from './commands/cluster';
import { eventsCommand } from './commands/events';
import { exportCommand } from './commands/export';
import { importCommand } from './commands/import';
import { journalCommand } from './commands/journal';
import { migrateCommand } from './commands/migrate';
import { rebuildCommand } from './commands/rebuild';
import { restoreCommand } from './commands/restore';
import { startCommand } from './commands/start';
import { verifyCommand } from './commands/verify';

const SETTINGS = `
Settings come from the environment. The usual ones:
  PORT, HOST            The gateway's address (default: 4000 on 127.0.0.1)
  TALLYHOUSE_DATA_DIR   Where embedded data lives (default: .tallyhouse)
  TALLYHOUSE_ADMIN_KEY  The first admin's key (default: made and shown once)
  DATABASE_URL          A PostgreSQL server in place of the embedded one
  KAFKA_BROKERS         Kafka brokers, as host:port,host:port`;

const program = new Command('tallyhouse')
  .description('An inventory system that a warehouse and its accountant can both trust.')
  .addHelpText('after', SETTINGS);

program.addCommand(startCommand);
program.addCommand(clusterCommand);
program.addCommand(migrateCommand);
program.addCommand(importCommand);
program.addCommand(exportCommand);
program.addCommand(journalCommand);
program.addCommand(eventsCommand);
program.addCommand(verifyCommand);
program.addCommand(rebuildCommand);
program.addCommand(backupCommand);
program.addCommand(restoreCommand);

program.parse();
