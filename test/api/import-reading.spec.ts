import { KINDS, type KindName } from '@tallyhouse/sheets';
import { Workbook } from 'exceljs';
import { encode } from 'iconv-lite';
import { unique } from '../support/client';
import { preview, problemsIn } from '../support/sheets';

const sku = `00${unique('7')}`;
const clean = `SKU,Title,Price\n${sku},Café’s € mug,1234.5\n`;
const inputsOf = async (...args: Parameters<typeof preview>) => {
  const { problems, questions, changes } = await preview(...args);
  expect([...problems, ...questions]).toEqual([]);
  return changes.map(({ write }) => write);
};

async function workbook(fill: (book: Workbook) => void) {
  const book = new Workbook();
  fill(book);
  return Buffer.from(await book.xlsx.writeBuffer());
}

it.each<[string, string | Buffer]>([
  ['a byte-order mark', `\ufeff${clean}`],
  ['UTF-16 and tabs', encode(clean.replaceAll(',', '\t'), 'utf16le', { addBOM: true })],
  ['UTF-16 with no mark', encode(clean, 'utf16be')],
  ['Windows-1252', encode(clean, 'cp1252')],
  [
    'one Windows letter among UTF-8',
    Buffer.concat([Buffer.from(`SKU,Title,Price\n${sku},Café’s `), encode('€', 'cp1252'), Buffer.from(' mug,1234.5')]),
  ],
  ['semicolons and decimal commas', `sep=;\r\nSKU;Title;Price\r\n${sku};Café’s € mug;1.234,50\r\n`],
  [
    'a title, empty rows and a total',
    `Price list, spring\n\nSKU,Title,Price\n,,\n${sku},Café’s € mug,"$1,234.50"\n \nTotal,,1234.5\n`,
  ],
  ['a row of units, and n/a for no value', `SKU,Title,Price,Cost\n,,$,(EUR)\n${sku},Café’s € mug,1234.5,n/a`],
  ['a code kept as a formula', clean.replace(sku, `="${sku}"`)],
  [
    'other headings in another order',
    `UNIT_PRICE (EUR), Item Name, Shelf life, Stock Code\r1\u00a0234.5, "Cafe\u0301’s € mug", 3, ${sku}`,
  ],
])('a file with %s gives the same writes and keys as a clean one', async (_, file) => {
  const expected = await inputsOf('products', clean);
  expect(expected[0]!.input).toEqual({ productId: sku, title: 'Café’s € mug', itemPrice: '1234.5' });
  expect(await inputsOf('products', file)).toEqual(expected);
});

it.each([
  ['boms', 'Product,Part,Qty', 'product component quantity'],
  ['boms', 'SKU,Part,Qty', 'product component quantity'],
  ['boms', 'SKU,Parent,Qty', 'component product quantity'],
  ['products', 'Item,Price', 'productId itemPrice'],
  ['products', 'Product,SKU', 'title productId'],
  ['facilities', 'Warehouse,Bin', 'parent name'],
  ['counts', 'Product,Barcode,Item #,Qty,Counted', 'title null product null count'],
] as const)('matches the %s headings %s', async (kind, header, fields) => {
  expect((await preview(kind, header)).columns.map(({ field }) => String(field)).join(' ')).toBe(fields);
});

it.each(Object.keys(KINDS) as KindName[])(
  'matches every label of %s, which its template has as headings',
  async (kind) => {
    const fields = Object.fromEntries(Object.entries(KINDS[kind].fields).filter(([, field]) => !field.ownExport));
    const { columns } = await preview(
      kind,
      Object.values(fields)
        .map(({ label }) => `"${label}"`)
        .join(),
      { openingStock: true },
    );
    expect(columns.map(({ field }) => field)).toEqual(Object.keys(fields));
  },
);

it('asks which code page a file is in when it does not look Western', async () => {
  const file = encode(`SKU,Title\n${sku},Дверная петля\n`, 'cp1251');
  expect((await preview('products', file)).questions[0]!.choices).toContainEqual({
    value: 'windows-1251',
    label: 'Cyrillic: Дверная петля',
  });
  expect((await inputsOf('products', file, { encoding: 'windows-1251' }))[0]!.input.title).toBe('Дверная петля');
});

it('asks about 1,234 unless another cell settles it', async () => {
  const file = `SKU;Price\n${sku};1,234\n`;
  const price = async (text: string, options = {}) => (await inputsOf('products', text, options))[0]!.input.itemPrice;
  expect(await preview('products', file)).toMatchObject({ questions: [{ option: 'decimal' }], changes: [] });
  expect(await price(file, { decimal: 'point' })).toBe('1234');
  expect(await price(file, { decimal: 'comma' })).toBe('1.234');
  expect(await price(`${file}${sku}b;13,75\n`)).toBe('1.234');
  expect(await price(`${file}${sku}b;13.75\n`)).toBe('1234');
});

it.each(['2,999,000,004,181', '2999000004181.0'])(
  'reads the barcode that was written as the number %s',
  async (code) => {
    const [write] = await inputsOf('products', `SKU;EAN\n${sku};${code}`);
    expect(write!.input.barcodes).toEqual(['2999000004181']);
  },
);

it('never reads 13,75 as 1375 or as 13', async () => {
  expect(await problemsIn('products', `SKU;Price\n${sku};13,75`, { decimal: 'point' })).toEqual([
    'Row 2, column B (Price): "13,75" is not a number with a decimal point.',
  ]);
  expect(await problemsIn('products', `SKU,Price,Title\n${sku},13,75,\n${sku}b,2,Nail`)).toEqual([
    expect.stringContaining('Row 2: The row has 4 cells'),
  ]);
});

it("takes a workbook's numbers, formulas and padded codes as they show, from the sheet that fits", async () => {
  const file = await workbook((book) => {
    book.addWorksheet('Read me').addRow(['Prices are net.']);
    const sheet = book.addWorksheet('List');
    sheet.addRows([
      ['Spring list'],
      ['SKU', 'Title', 'Price', 'Cost'],
      [987654321, { richText: [{ text: 'Oak ' }, { text: 'peg' }] }, 1.234, { formula: '0.1+0.2', result: 0.1 + 0.2 }],
    ]);
    sheet.mergeCells('A1:D1');
    sheet.getCell('A3').numFmt = '00000000000';
  });
  expect((await inputsOf('products', file))[0]!.input).toEqual({
    productId: '00987654321',
    title: 'Oak peg',
    itemPrice: '1.234',
    standardCost: '0.3',
  });
});

it('reads a formula that gives no text as empty, and leaves out a remark below the table', async () => {
  const rows = [
    ['Parent', 'Child', 'Qty', 'Packing'],
    [sku, `${sku}b`, { formula: '2*3', result: 6 }, { formula: '""', result: '' }],
    [],
    ['Printed on 5 March'],
  ];
  const file = await workbook((book) => book.addWorksheet('Bill').addRows(rows));
  expect((await inputsOf('boms', file, { createProducts: true })).at(-1)!.input.lines).toEqual([
    { product: `${sku}b`, quantity: '6' },
  ]);
});

it('names the cells that a spreadsheet has spoiled', async () => {
  const file = await workbook((book) =>
    book.addWorksheet('List').addRows([
      ['SKU', 'Price', 'Barcode'],
      [sku, { formula: 'A1' }, '5.01235E+12'],
      [`${sku}b`, { error: '#N/A' }],
    ]),
  );
  expect(await problemsIn('products', file)).toEqual([
    expect.stringMatching(/^Row 2, column B .* no saved result/),
    expect.stringMatching(/^Row 2, column C .* cut this code/),
    expect.stringMatching(/^Row 3, column B .* #N\/A/),
  ]);
});

it.each<[string | Buffer, string]>([
  ['', 'is empty'],
  ['SKU,Title\n', 'no rows below'],
  ['SKU,Title\nA,"Open\nB,Shut\n', 'Row 2 opens a quotation mark'],
  [Buffer.from('PK\x03\x04 and no more'), 'is not an xlsx workbook'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old xls workbook'],
])('says why a file is unusable (%#)', async (file, reason) => {
  expect(await problemsIn('products', file)).toEqual([expect.stringContaining(reason)]);
});
