import { stringify } from 'csv-stringify/sync';
import { guard } from '../formula-guard';
import type { Heading, Pages } from './columns';

const OPTIONS = { record_delimiter: '\r\n', quoted_match: /[;\t\r\n]/, cast: { string: guard, boolean: String } };

export async function* csvChunks(headings: Heading[], pages: Pages): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  // Without the byte-order mark, Excel takes UTF-8 for the local code page.
  let start = `\ufeff${stringify([headings.map(({ heading }) => heading)], OPTIONS)}`;
  for await (const rows of pages) {
    yield encoder.encode(start + stringify(rows, OPTIONS));
    start = '';
  }
}
