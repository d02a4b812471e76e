import { Workbook } from 'exceljs';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { LIMITS, checkSize, checkUnpacked } from './bounds';
import { readGrid } from './file';

const SHEET = 'xl/worksheets/sheet1.xml';

const read = (bytes: Uint8Array, progress = (_: string) => Promise.resolve()) => readGrid(bytes, () => 1, {}, progress);
const textsOf = async (bytes: Uint8Array) => (await read(bytes)).rows.map(({ cells }) => cells.map(({ text }) => text));

async function workbook(fill: (book: Workbook) => void = (book) => book.addWorksheet('A').addRow(['SKU'])) {
  const book = new Workbook();
  fill(book);
  return new Uint8Array(await book.xlsx.writeBuffer());
}

const withSheet = async (xml: string) => zipSync({ ...unzipSync(await workbook()), [SHEET]: strToU8(xml) });

/** Sets the unpacked size that the directory gives for the sheet. */
function declaring(zip: Uint8Array, size: number) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(size, bytes.lastIndexOf(SHEET) - 46 + 24);
  return bytes;
}

it('reads dates, percentages and merged names as a workbook shows them', async () => {
  const file = await workbook((book) => {
    book.properties.date1904 = true;
    const sheet = book.addWorksheet('A');
    sheet.addRows([
      ['Kit', new Date('2026-04-03T10:30:00Z'), 0.15, true],
      [null, new Date('2026-04-04'), 2],
    ]);
    sheet.getCell('C1').numFmt = '0%';
    sheet.getCell('C2').numFmt = '0.00 "days"';
    sheet.mergeCells('A1:A2');
  });
  expect(await textsOf(file)).toEqual([
    ['Kit', '2026-04-03T10:30:00', '15%', 'true'],
    ['Kit', '2026-04-04', '2'],
  ]);
});

it('reads a sheet with prefixes, inline text and cells that give no address', async () => {
  const cell =
    '<x:c t="inlineStr"><x:is><x:r><x:t>A &amp;_x000D_B</x:t></x:r><x:rPh><x:t>guide</x:t></x:rPh></x:is></x:c>';
  const file = await withSheet(
    `<x:worksheet xmlns:x="x"><x:sheetData><x:row>${cell}<x:c/><x:c><x:v>2</x:v></x:c></x:row></x:sheetData></x:worksheet>`,
  );
  expect(await textsOf(file)).toEqual([['A &\nB', '', '2']]);
});

afterEach(() => jest.restoreAllMocks());

it('allows 200 MB unpacked, 600,000 rows and 20 million cells, and no more', () => {
  expect(() => checkUnpacked(200 * 2 ** 20)).not.toThrow();
  expect(() => checkUnpacked(200 * 2 ** 20 + 1)).toThrow('limit of 200 MB');
  expect(() => checkSize(600_000, 20_000_000)).not.toThrow();
  expect(() => checkSize(600_001, 1)).toThrow('limit of 600,000 rows');
  expect(() => checkSize(1, 20_000_001)).toThrow('limit of 20,000,000 cells');
});

it('refuses a workbook that unpacks past the limit at once, or if it hides that, on reaching it', async () => {
  jest.replaceProperty(LIMITS, 'unpackedBytes', 2 ** 20);
  const starting = (xml: string) => withSheet(`<worksheet>${xml}${' '.repeat(2 ** 21)}</worksheet>`);
  // Reading any of this one would find it damaged.
  await expect(read(await starting('</row>'))).rejects.toThrow('limit of 1 MB');
  const file = await starting('');
  await expect(read(declaring(file, 1000))).rejects.toThrow('limit of 1 MB');
});

it('refuses too many rows or cells, and a sheet that breaks off', async () => {
  jest.replaceProperty(LIMITS, 'rows', 100);
  jest.replaceProperty(LIMITS, 'cells', 20_000);
  const long = (rows: number) => withSheet(`<worksheet>${'<row><c><v>1</v></c></row>'.repeat(rows)}</worksheet>`);
  expect(await textsOf(await long(100))).toHaveLength(100);
  await expect(read(await long(101))).rejects.toThrow('limit of 100 rows');
  await expect(read(strToU8('1,2\n'.repeat(101)))).rejects.toThrow('limit of 100 rows');
  const wide = '<row><c r="XFD1"><v>1</v></c></row>'.repeat(2);
  await expect(read(await withSheet(`<worksheet>${wide}</worksheet>`))).rejects.toThrow('limit of 20,000 cells');
  await expect(read(await withSheet('<worksheet><row><c><v>1</v></c></row>'))).rejects.toThrow('damaged');
});

it('reads a long file in pieces, whose ends never fall inside a cell, and says how far it is', async () => {
  const said: string[] = [];
  const note = 'line\r\n'.repeat(40).trim();
  const file = Array.from({ length: 3000 }, (_, i) => `${i},"${note}"\r\n`).join('');
  const { rows } = await read(strToU8(file), (text) => Promise.resolve(void said.push(text)));
  expect(
    rows.filter(({ number, cells }) => cells[0]?.text === String(number - 1) && cells[1]?.text.length === 199),
  ).toHaveLength(3000);
  expect(said.length).toBeGreaterThan(1);
  expect(said.at(-1)).toBe('Reading: 3,000 rows');
});
