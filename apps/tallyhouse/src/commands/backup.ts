import { Command } from 'commander';
import { backUp } from '../backup/backup';
import { runOnDatabase } from '../on-database';

export const backupCommand = new Command('backup')
  .description("Save every service's data as of one moment, steps in flight included. Tallyhouse may be running.")
  .argument('<file>', 'a new file to write')
  .action((file: string) =>
    runOnDatabase(async (settings, lifetime) => {
      const rows = await backUp(file, settings, lifetime);
      process.stdout.write(`Saved ${rows.toLocaleString('en-US')} rows to ${file}.\n`);
    }),
  );
