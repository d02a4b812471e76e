import { Archive, damaged } from './archive';
import type { Progress } from './bounds';
import { type Row, Unreadable, quoted } from './cell';
import { type HeaderScore, SAMPLE_ROWS } from './delimited';
import { type Book, readSheet, textOf } from './worksheet';

/** The built-in number formats that matter here: percentages, and dates and times. */
const builtIn = (id: number): string =>
  id === 9 || id === 10
    ? '0%'
    : (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58)
      ? 'yyyy-mm-dd'
      : '';

interface Sheet {
  name: string;
  hidden: boolean;
  path: string | undefined;
}

/** Only the sheet that is chosen is read beyond its first rows. */
export async function readWorkbook(
  bytes: Uint8Array,
  score: HeaderScore,
  asked: string | undefined,
  progress: Progress,
): Promise<{ rows: Row[]; sheet: string; sheets: string[] }> {
  const archive = await Archive.open(bytes);
  const { all, book } = await openBook(archive, progress);
  const sheets = all.map(({ name }) => name);
  const fits: (Sheet & { fit: number })[] = [];
  for (const sheet of all) {
    if (asked ? sheet.name.toLowerCase() !== asked.toLowerCase() : sheet.hidden) continue;
    const sample = await readSheet(archive, sheet.path, book, progress, SAMPLE_ROWS);
    if (sample.length) fits.push({ ...sheet, fit: score(sample) });
  }
  const top = Math.max(...fits.map(({ fit }) => fit));
  const [best, ...rivals] = fits.filter(({ fit }) => fit === top);
  if (!best && asked) throw new Unreadable(`No sheet ${quoted(asked)} has rows. The sheets are: ${sheets.join(', ')}.`);
  if (!best) throw new Unreadable('The file is empty.');
  if (!rivals.length) return { rows: await readSheet(archive, best.path, book, progress), sheet: best.name, sheets };
  const text = 'Several sheets fit. Which one is to be imported?';
  const choices = [best, ...rivals].map(({ name }) => ({ value: name, label: `The sheet ${name}` }));
  throw new Unreadable(text, { option: 'sheet', text, choices });
}

async function openBook(archive: Archive, progress: Progress): Promise<{ all: Sheet[]; book: Book }> {
  // By a relation's id, and by the last word of its type.
  const paths = new Map<string | undefined, string>();
  await archive.read('xl/_rels/workbook.xml.rels', {
    open(_, { Id, Type = '', Target = '' }) {
      const path = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`;
      paths.set(Id, path).set(Type.split('/').at(-1), path);
    },
  });
  const all: Sheet[] = [];
  let from1904 = false;
  await archive.read('xl/workbook.xml', {
    open(tag, attributes) {
      const { name = '', state = '', date1904 = '' } = attributes;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      if (tag === 'sheet') all.push({ name, hidden: /hidden/i.test(state), path: paths.get(id) });
      if (tag === 'workbookPr') from1904 ||= /^(?:1|true)$/.test(date1904);
    },
  });
  if (!all.length) throw damaged();
  const formats = await numberFormats(archive, paths.get('styles'));
  const strings = await sharedStrings(archive, paths.get('sharedStrings'), progress);
  return { all, book: { from1904, formats, strings } };
}

/** By the index of a cell's style. */
async function numberFormats(archive: Archive, path: string | undefined): Promise<string[]> {
  const custom = new Map<string, string>();
  const formats: string[] = [];
  let ofCells = false;
  await archive.read(path, {
    open(tag, { numFmtId = '0', formatCode = '' }) {
      if (tag === 'numFmt') custom.set(numFmtId, formatCode);
      if (tag === 'cellXfs') ofCells = true;
      if (tag === 'xf' && ofCells) formats.push(custom.get(numFmtId) ?? builtIn(Number(numFmtId)));
    },
    close(tag) {
      if (tag === 'cellXfs') ofCells = false;
    },
  });
  return formats;
}

async function sharedStrings(archive: Archive, path: string | undefined, progress: Progress): Promise<string[]> {
  const strings: string[] = [];
  const text = textOf();
  await archive.read(path, {
    open: text.open,
    text: text.text,
    close(tag) {
      text.close(tag);
      if (tag === 'si') strings.push(text.take());
    },
    wantsMore: () => progress("Reading: the workbook's text").then(() => true),
  });
  return strings;
}
