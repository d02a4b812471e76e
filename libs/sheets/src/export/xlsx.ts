import { Zip, ZipDeflate, strToU8 } from 'fflate';
import { SheetError } from '../api';
import { columnLetter } from '../read/cell';
import type { Heading, Pages, Value } from './columns';

const MAX_ROWS = 1_048_576;
const MAX_TEXT = 32_767;
const XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>';
const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const STYLE = { heading: 1, text: 2, day: 3, moment: 4 };
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d))?/;

const relationships = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const override = (part: string, type: string): string =>
  `<Override PartName="/xl/${part}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;

const fixedParts = (sheet: string): Record<string, string> => ({
  '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${override('workbook', 'sheet.main')}${override('styles', 'styles')}${override('worksheets/sheet1', 'worksheet')}</Types>`,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><workbookPr/><sheets><sheet name="${sheet.slice(0, 31)}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/styles.xml': [
    `<styleSheet ${MAIN}><fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>`,
    '<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders><border/></borders>',
    '<cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="0" fontId="1" applyFont="1"/>',
    ...[49, 14, 22].map((format) => `<xf numFmtId="${format}" applyNumberFormat="1"/>`),
    '</cellXfs></styleSheet>',
  ].join(''),
});

/** ExcelJS can stream only in Node.js, and the console exports too, so the one sheet is written here. */
export async function* xlsxChunks(headings: Heading[], pages: Pages, name: string): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  const open = (path: string): ZipDeflate => {
    const part = new ZipDeflate(path, { level: 3 });
    zip.add(part);
    return part;
  };
  for (const [path, xml] of Object.entries(fixedParts(name))) open(path).push(strToU8(XML + xml), true);
  const sheet = open('xl/worksheets/sheet1.xml');
  const letters = headings.map((_, i) => columnLetter(i));
  const header = headings.map(({ heading }, i) => textCell(`${letters[i]}1`, heading, STYLE.heading)).join('');
  const frozen =
    '<sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>';
  const widths = `<cols><col min="1" max="${headings.length}" width="18" customWidth="1"/></cols>`;
  sheet.push(strToU8(`${XML}<worksheet ${MAIN}>${frozen}${widths}<sheetData><row r="1">${header}</row>`));
  let number = 1;
  for await (const rows of pages) {
    if (number + rows.length > MAX_ROWS)
      throw new SheetError('The list has more rows than a workbook can hold. Export it as CSV.');
    const xml = rows.map((row) => {
      number += 1;
      return `<row r="${number}">${row.map((value, i) => cell(`${letters[i]}${number}`, value, headings[i]?.dated)).join('')}</row>`;
    });
    sheet.push(strToU8(xml.join('')));
    yield* ready.splice(0);
  }
  sheet.push(strToU8('</sheetData></worksheet>'), true);
  zip.end();
  yield* ready;
}

function cell(at: string, value: Value, dated = false): string {
  if (value === null) return '';
  if (typeof value === 'number') return `<c r="${at}"><v>${value}</v></c>`;
  if (typeof value === 'boolean') return `<c r="${at}" t="b"><v>${Number(value)}</v></c>`;
  const [, day, time] = (dated && ISO_DATE.exec(value)) || [];
  const serial = Date.parse(`${day}T${time ?? '00:00:00'}Z`) / 86_400_000 + 25_569;
  return day && serial > 60
    ? `<c r="${at}" s="${time ? STYLE.moment : STYLE.day}"><v>${serial}</v></c>`
    : textCell(at, value, STYLE.text);
}

/** A text cell is never run, and the text format keeps it so when someone edits it. */
function textCell(at: string, text: string, style: number): string {
  const escaped = text
    .slice(0, MAX_TEXT)
    .replace(/(?![\t\n\r])\p{Cc}|[\ufffe\uffff]/gu, '')
    .replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<c r="${at}" s="${style}" t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}
