import { readFileSync } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { gunzipSync } from 'node:zlib';
import { Client as Postgres } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import type { Recording } from '../../tools/release/recording';

/** The tables in a release's backup, each with its rows in the text format of `COPY`, and its sequences. */
function contentsOf(release: Recording) {
  const [header, ...frames] = gunzipSync(readFileSync(release.path('data.backup')))
    .toString()
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  const tables = new Map<string, { columns: string[]; text: string }>();
  const sequences = new Map<string, string>();
  for (const contents of header.services) {
    const schema = contents.service.replace('-', '_');
    for (const { name, columns } of contents.tables) {
      const parts = frames.splice(0, frames.findIndex((frame) => 'rows' in frame) + 1);
      tables.set(`${schema}.${name}`, { columns, text: parts.map(({ text = '' }) => text).join('') });
    }
    for (const { name, value } of contents.sequences) sequences.set(`${schema}.${name}`, value);
  }
  return { tables, sequences };
}

/** Some columns of every row that a release stored in a table, joined by spaces. Nulls are left out. */
export function oldRows(release: Recording, table: string, wanted: string[]): string[] {
  const { columns, text } = contentsOf(release).tables.get(table)!;
  return text
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'))
    .map((cells) =>
      wanted
        .map((name) => cells[columns.indexOf(name)])
        .filter((cell) => cell !== '\\N')
        .join(' '),
    );
}

/** Fills an empty database with a release's tables and rows, as it left them. None of today's code has a part in it. */
export async function loadOldDatabase(release: Recording, url: string) {
  const { tables, sequences } = contentsOf(release);
  const client = new Postgres(url);
  await client.connect();
  try {
    await client.query(release.text('tables.sql.gz'));
    // Switches off triggers and foreign keys.
    await client.query('SET session_replication_role = replica');
    for (const [table, { columns, text }] of tables) {
      await client.query(`DELETE FROM ${table}`);
      await pipeline([text], client.query(copyFrom(`COPY ${table} ("${columns.join('", "')}") FROM STDIN`)));
    }
    for (const sequence of sequences) await client.query('SELECT setval($1, $2)', sequence);
  } finally {
    await client.end();
  }
}
