import { Command } from 'commander';

/** Loading the services takes seconds, which a command such as `export` need not spend. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['start', async () => (await import('./commands/start')).startCommand],
  ['cluster', async () => (await import('./commands/cluster')).clusterCommand],
  ['migrate', async () => (await import('./commands/migrate')).migrateCommand],
  ['import', async () => (await import('./commands/import')).importCommand],
  ['export', async () => (await import('./commands/export')).exportCommand],
  ['journal', async () => (await import('./commands/journal')).journalCommand],
  ['events', async () => (await import('./commands/events')).eventsCommand],
  ['verify', async () => (await import('./commands/verify')).verifyCommand],
  ['rebuild', async () => (await import('./commands/rebuild')).rebuildCommand],
  ['backup', async () => (await import('./commands/backup')).backupCommand],
  ['restore', async () => (await import('./commands/restore')).restoreCommand],
]);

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

async function main(): Promise<void> {
  const named = COMMANDS.get(process.argv[2] ?? '');
  for (const load of named ? [named] : COMMANDS.values()) program.addCommand(await load());
  program.parse();
}

void main();
