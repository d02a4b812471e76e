import { createReadStream, createWriteStream, existsSync, renameSync, rmSync } from 'node:fs';
import { pipeline as connect } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { SERVICE_NAMES } from '@tallyhouse/contracts';
import { type Lifetime, SetupError } from '@tallyhouse/service';
import { z } from 'zod';

const contentsSchema = z.object({
  service: z.enum(SERVICE_NAMES),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
  sequences: z.array(z.object({ name: z.string(), value: z.string() })),
});
/** What a backup holds of one service. */
export type Contents = z.infer<typeof contentsSchema>;

const headerSchema = z.object({
  format: z.literal('tallyhouse-backup-1'),
  takenAt: z.string(),
  services: z.array(contentsSchema),
});
export type Header = z.infer<typeof headerSchema>;

/** A piece of a table in COPY's text format, or the number of its rows, which ends it. */
const frameSchema = z.union([z.object({ text: z.string() }), z.object({ rows: z.int() })]);
export type Frame = z.infer<typeof frameSchema>;

/**
 * A backup is gzipped lines of JSON: the header, then the frames of each table in the header's order. The file gets
 * its name only once it is whole and on disk.
 */
export async function writeBackup(
  file: string,
  header: Header,
  frames: AsyncIterable<Frame>,
  lifetime: Lifetime,
): Promise<void> {
  if (existsSync(file)) throw new SetupError(`${file} already exists. Choose another name.`);
  const draft = `${file}.${process.pid}.partial`;
  lifetime.onStop(() => Promise.resolve(rmSync(draft, { force: true })));
  async function* lines(): AsyncGenerator<string> {
    yield `${JSON.stringify(header)}\n`;
    for await (const frame of frames) yield `${JSON.stringify(frame)}\n`;
  }
  await pipeline(lines, createGzip({ level: 3 }), createWriteStream(draft, { mode: 0o600, flush: true })).catch(
    (error: NodeJS.ErrnoException) => {
      throw new SetupError(`The backup was not written to ${file} (${error.code ?? error.message}).`);
    },
  );
  renameSync(draft, file);
}

export class BackupReader {
  private readonly lines: AsyncGenerator<string>;

  constructor(private readonly file: string) {
    this.lines = linesOf(file);
  }

  header(): Promise<Header> {
    return this.next(headerSchema);
  }

  frame(): Promise<Frame> {
    return this.next(frameSchema);
  }

  /** Reads to the end, where the checksum is. */
  async finish(): Promise<void> {
    if (!(await this.lines.next().catch((error: unknown) => Promise.reject(this.unreadable(error)))).done)
      throw this.unreadable(null);
  }

  private async next<T>(schema: z.ZodType<T>): Promise<T> {
    try {
      return schema.parse(JSON.parse(String((await this.lines.next()).value)));
    } catch (error) {
      throw this.unreadable(error);
    }
  }

  private unreadable(error: unknown): SetupError {
    const { syscall, code } = (error ?? {}) as NodeJS.ErrnoException;
    return new SetupError(
      syscall
        ? `${this.file} cannot be read (${code}).`
        : `${this.file} is damaged, or is not a backup that this version of Tallyhouse can read. Nothing was restored.`,
    );
  }
}

async function* linesOf(file: string): AsyncGenerator<string> {
  // An error in either stream ends the loop below.
  const text = connect(createReadStream(file), createGunzip(), () => undefined).setEncoding('utf8');
  let rest = '';
  for await (const chunk of text as AsyncIterable<string>) {
    const [first = '', ...others] = chunk.split('\n');
    rest += first;
    for (const line of others) {
      yield rest;
      rest = line;
    }
  }
}
