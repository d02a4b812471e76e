import { SERVICE_NAMES, type ServiceName } from '@tallyhouse/contracts';
import { Argument, Command } from 'commander';
import { connectTo, runOnDatabase } from '../on-database';

export const migrateCommand = new Command('migrate')
  .description("Bring the services' tables up to this version, and exit. Services also do this as they start.")
  .addArgument(new Argument('[service]', 'one service (default: all of them)').choices(SERVICE_NAMES))
  .action((only: ServiceName | undefined) =>
    runOnDatabase(
      async (settings, lifetime) => {
        for (const service of only ? [only] : SERVICE_NAMES) {
          const applied = await (await connectTo(service, settings, lifetime)).migrate();
          process.stdout.write(`${service}: ${applied.length ? `applied ${applied.join(', ')}` : 'up to date'}\n`);
        }
      },
      { create: true },
    ),
  );
