import { createReadStream } from 'node:fs';
import { readFile, writeFile } from 'node:fs/promises';
import { parse } from 'node:path';

/** The file's bytes, or as many as show that it has more than `most`. */
export async function bytesOf(file: string, most: number): Promise<Buffer> {
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of (file === '-' ? process.stdin : createReadStream(file)) as AsyncIterable<Buffer>) {
    pieces.push(piece);
    if ((size += piece.length) > most) break;
  }
  return Buffer.concat(pieces);
}

/** Writes skipped rows into the current folder, and gives the file's name. One that someone may be mending is kept. */
export async function saveSkipped(source: string, content: Uint8Array): Promise<string> {
  const stem = source === '-' ? 'import' : parse(source).name.replace(/\.skipped(?:-\d+)?$/, '');
  for (let copy = 1; ; copy++) {
    const name = `${stem}.skipped${copy > 1 ? `-${copy}` : ''}.csv`;
    const existing = await readFile(name).catch(() => null);
    if (!existing) await writeFile(name, content, { flag: 'wx' });
    if (!existing || existing.equals(content)) return name;
  }
}
