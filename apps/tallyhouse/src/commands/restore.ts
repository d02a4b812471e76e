import { Command } from 'commander';
import { restore } from '../backup/restore';
import { runOnDatabase } from '../on-database';

export const restoreCommand = new Command('restore')
  .description('Load a backup into a new data folder or an empty database, and migrate it to this version.')
  .argument('<file>', 'a file that `tallyhouse backup` wrote')
  .action((file: string) =>
    runOnDatabase(
      async (settings, lifetime) => {
        const { takenAt, rows } = await restore(file, settings, lifetime);
        process.stdout.write(`Restored ${rows.toLocaleString('en-US')} rows as of ${takenAt}.\n`);
      },
      { create: true },
    ),
  );
