import { Unreadable, quoted, tidy } from './cell';

export const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};
const OTHER_NAMES: Record<string, string> = { cp932: 'shift_jis', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5' };

/** Western words have an accent here and there. Other scripts give runs of them, or bytes that have no character. */
const NOT_WESTERN = /(?:[^\p{ASCII}\u00a0]){3}|[\u0080-\u009f]/u;

interface Decoded {
  text: string;
  encoding: string;
}

/** A byte-order mark outranks the encoding that was asked for, since it cannot be there by chance. */
export function decode(bytes: Uint8Array, asked?: string): Decoded {
  const known = markedEncoding(bytes) ?? asked;
  if (known && !/^utf-?8$/i.test(known)) return { text: decodeAs(bytes, known), encoding: known };
  if (bytes.subarray(0, 8).includes(0)) throw new Unreadable('This is neither CSV text nor an xlsx workbook.');
  const utf8 = decodeAs(bytes, 'utf-8');
  if (isUtf8(bytes)) return { text: utf8, encoding: 'utf-8' };
  if (known || isMostlyUtf8(utf8)) return { text: mendUtf8(bytes), encoding: 'utf-8 with some windows-1252' };
  const western = decodeAs(bytes, 'windows-1252');
  const odd = western.search(NOT_WESTERN);
  if (odd < 0) return { text: western, encoding: 'windows-1252' };
  throw whichCodePage(bytes, odd, western.slice(0, odd).split(/\r\n?|\n/).length);
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8';
  if (a === 0xff && b === 0xfe && c === 0 && d === 0)
    throw new Unreadable('The file is in UTF-32. Save it as CSV UTF-8.');
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  try {
    const decoder = new TextDecoder(OTHER_NAMES[encoding.toLowerCase()] ?? encoding);
    // Unless it streams, Node.js 20 reads windows-1252 as Latin-1, and loses the euro sign and curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new Unreadable(`${quoted(encoding)} is not an encoding. Use utf-8, ${Object.keys(CODE_PAGES).join(', ')}.`);
  }
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function isMostlyUtf8(lossy: string): boolean {
  const broken = lossy.match(/\ufffd/g)?.length ?? 0;
  const whole = lossy.match(/[^\p{ASCII}\ufffd]/gu)?.length ?? 0;
  return whole >= broken && !/\ufffd\P{ASCII}|\P{ASCII}\ufffd/u.test(lossy);
}

/** For a file that was edited on two systems: each run of other than ASCII is read in the encoding that fits it. */
function mendUtf8(bytes: Uint8Array): string {
  return decodeAs(bytes, 'windows-1252').replace(/\P{ASCII}+/gu, (western, at: number) => {
    const run = bytes.subarray(at, at + western.length);
    return isUtf8(run) ? decodeAs(run, 'utf-8') : western;
  });
}

function whichCodePage(bytes: Uint8Array, at: number, line: number): Unreadable {
  let start = at;
  while (start > 0 && (bytes[start - 1] ?? 0) >= 0x40) start -= 1;
  const sample = (encoding: string): string =>
    tidy(decodeAs(bytes.subarray(start, at + 24), encoding).split(/[,;\t\r\n]/)[0] ?? '');
  const text = `The file is not in UTF-8 and does not name its encoding. Which reading of line ${line} is right?`;
  const choices = Object.entries(CODE_PAGES).map(([value, name]) => ({ value, label: `${name}: ${sample(value)}` }));
  return new Unreadable(text, { option: 'encoding', text, choices });
}
