import type { Lifetime, Settings } from '@tallyhouse/service';
import { lockFolder, prepareFolder } from './data-folder';
import { startPostgres } from './postgres';

/** The settings with a `DATABASE_URL`: the caller's own, or that of embedded PostgreSQL, which this starts. */
export async function withDatabase(settings: Settings, lifetime: Lifetime): Promise<Settings> {
  const { DATABASE_URL, TALLYHOUSE_DATA_DIR: folder } = settings.values;
  if (DATABASE_URL) return settings;
  prepareFolder(folder);
  await lockFolder(folder, lifetime);
  return settings.with({ DATABASE_URL: await startPostgres(folder, lifetime) });
}
