import { gunzipSync } from 'node:zlib';
import { readFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Client as Postgres } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Recording } from '../../tools/release/recording';

/** Fills an empty database with a release's tables and rows, as it left them. None of today's code has a part in it. */
export async function loadOldDatabase(release: Recording, url: string) {
  const [header, ...frames] = gunzipSync(readFileSync(release.path('data.backup')))
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const client = new Postgres(url);
  await client.connect();
  try {
    await client.query(release.text('tables.sql.gz'));
    // Switches off triggers and foreign keys.
    await client.query('SET session_replication_role = replica');
    for (const { service, tables, sequences } of header.services) {
      await client.query(`SET search_path = ${service.replace('-', '_')}`);
      for (const { name, columns } of tables) {
        const parts = frames.splice(0, frames.findIndex((frame) => 'rows' in frame) + 1).slice(0, -1);
        await client.query(`DELETE FROM "${name}"`);
        const copy = copyFrom(`COPY "${name}" ("${columns.join('", "')}") FROM STDIN`);
        await pipeline(
          parts.map(({ text }) => text),
          client.query(copy),
        );
      }
      for (const { name, value } of sequences) await client.query('SELECT setval($1, $2)', [name, value]);
    }
  } finally {
    await client.end();
  }
}
