import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { type Lifetime, type Settings, SetupError } from '@tallyhouse/service';
import { claimFolder, isInUse } from './data-folder';
import { stopOrphanedKafka } from './kafka';
import { answers, hasData, startPostgres, urlFile } from './postgres';
import { waitUntil } from './processes';

/** The settings with a `DATABASE_URL`: the caller's own, or that of embedded PostgreSQL, which this starts. */
export async function withDatabase(settings: Settings, lifetime: Lifetime): Promise<Settings> {
  const { DATABASE_URL, TALLYHOUSE_DATA_DIR: folder } = settings.values;
  if (DATABASE_URL) return settings;
  const supervisor = await claimFolder(folder, lifetime);
  await stopOrphanedKafka(folder);
  return settings.with({ DATABASE_URL: await startPostgres(supervisor, lifetime) });
}

/** Like `withDatabase`, but shares the server of a Tallyhouse that is running on the data folder. */
export async function borrowDatabase(settings: Settings, lifetime: Lifetime, create: boolean): Promise<Settings> {
  const { DATABASE_URL, TALLYHOUSE_DATA_DIR: folder } = settings.values;
  if (DATABASE_URL) return settings;
  if (!create && !hasData(folder))
    throw new SetupError(`There is no Tallyhouse data in ${resolve(folder)}. Set TALLYHOUSE_DATA_DIR or DATABASE_URL.`);
  if (!existsSync(folder)) return withDatabase(settings, lifetime);
  const url = (): string => readFileSync(urlFile(folder), 'utf8');
  // Whoever holds the folder may still be starting, or be about to let it go.
  await waitUntil("The running Tallyhouse's database", async () => !(await isInUse(folder)) || answers(url()));
  return (await isInUse(folder)) ? settings.with({ DATABASE_URL: url() }) : withDatabase(settings, lifetime);
}
