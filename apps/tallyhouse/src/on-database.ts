import { SERVICE_NAMES, type ServiceName } from '@tallyhouse/contracts';
import { type Database, isOutage } from '@tallyhouse/database';
import { present } from '@tallyhouse/domain';
import { type Lifetime, Settings, SetupError, databaseOf, runToEnd, settingOf } from '@tallyhouse/service';
import { borrowDatabase } from './servers/with-database';
import { SERVICES } from './services';

/**
 * Runs a command that needs the database, and exits with `process.exitCode`. `work` gets settings that lead to the
 * caller's own server, to the embedded one of a running Tallyhouse, or to one that is started for the duration.
 * Without `create`, a data folder that holds no data is refused.
 */
export function runOnDatabase(
  work: (settings: Settings, lifetime: Lifetime) => Promise<void>,
  { create = false } = {},
): void {
  runToEnd(async (lifetime) => {
    const given = new Settings(process.env);
    const isExternal = SERVICE_NAMES.some((service) => process.env[settingOf(service, 'DATABASE_URL')]);
    await work(isExternal ? given : await borrowDatabase(given, lifetime, create), lifetime);
  });
}

/** One service's schema, connected until the command ends. */
export async function connectTo(
  service: ServiceName,
  settings: Settings,
  lifetime: Lifetime,
  { copies = false } = {},
): Promise<Database> {
  const definition = present(
    SERVICES.find(({ name }) => name === service),
    `the service ${service}`,
  );
  const database = databaseOf(definition, settings, copies);
  lifetime.onStop(() => database.close());
  await database.connect().catch((error: Error) => {
    if (error instanceof SetupError) throw error;
    const advice = isOutage(error) ? 'Is it running?' : 'Check DATABASE_URL.';
    throw new SetupError(`The database of ${service} could not be opened: ${error.message}. ${advice}`);
  });
  return database;
}
