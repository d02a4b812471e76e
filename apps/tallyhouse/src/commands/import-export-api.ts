import type { Api } from '@tallyhouse/sheets';
import { type Command, Option } from 'commander';

type Sheets = typeof import('@tallyhouse/sheets');

export interface Connection {
  url?: string;
  key?: string;
}

export function withConnection(command: Command): Command {
  return command
    .addOption(
      new Option('--url <url>', 'a running Tallyhouse (default: http://127.0.0.1:4000, or on PORT)').env(
        'TALLYHOUSE_URL',
      ),
    )
    .addOption(new Option('--key <key>', 'an API key, whose permissions apply').env('TALLYHOUSE_ADMIN_KEY'));
}

/** Loads the spreadsheet code, which a server never needs, and turns what users can mend into a message. */
export async function runOnApi(
  { url, key }: Connection,
  run: (sheets: Sheets, api: Api) => Promise<void>,
): Promise<void> {
  const sheets = await import('@tallyhouse/sheets');
  try {
    if (!key) throw new sheets.SheetError('Give an API key with --key or TALLYHOUSE_ADMIN_KEY.');
    await run(sheets, sheets.httpApi(url || `http://127.0.0.1:${process.env['PORT'] || 4000}`, key));
  } catch (error) {
    const isFileError = error instanceof Error && 'syscall' in error;
    if (!isFileError && !(error instanceof sheets.SheetError)) throw error;
    // A reader such as `head` may close the pipe once it has enough.
    if ('code' in error && error.code === 'EPIPE') return;
    process.stderr.write(`${error.message}\n`);
    process.exitCode = 1;
  }
}

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Splits `name=value` at its first equals sign. */
export function pair(text: string): [string, string | undefined] {
  const at = text.indexOf('=');
  return at < 0 ? [text, undefined] : [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

/** One line that rewrites itself on a terminal, and a line every few seconds in a log. */
export function progressLine(): { show(text: string): void; end(): void } {
  const { stderr } = process;
  let last = Date.now();
  return {
    show(text) {
      if (stderr.isTTY) stderr.write(`\r\x1b[K${text}`);
      else if (Date.now() - last > 2000) {
        stderr.write(`${text}\n`);
        last = Date.now();
      }
    },
    end() {
      if (stderr.isTTY) stderr.write('\r\x1b[K');
    },
  };
}
