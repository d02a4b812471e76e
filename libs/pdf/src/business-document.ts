import { bytesOfLogo } from './logo';
import { type Cell, Pages, type Paper, heightOf } from './pages';
import type { Style } from './typesetter';

export { PAPERS, type Paper } from './pages';

export interface Column {
  heading: string;
  /** Its share of the page's width. */
  weight: number;
  numeric?: boolean;
}

/** What a document such as an order says. All of it is plain text, in any script. */
export interface BusinessDocument {
  title: string;
  number: string;
  /** Shown under the title, such as "Draft". */
  warning: string | null;
  sender: { name: string; lines: string[]; logo: string | null };
  particulars: [label: string, value: string][];
  /** The first line of each is a name. */
  addresses: { label: string; lines: string[] }[];
  columns: Column[];
  /** For each column a text, and any remarks to go under it. */
  rows: string[][][];
  /** The last is the grand total. */
  totals: [label: string, amount: string][];
  notes: [heading: string, text: string][];
}

const TEXT: Style = { size: 9, weight: 400, color: '#111111' };
const STRONG: Style = { ...TEXT, weight: 700 };
const REMARK: Style = { size: 8, weight: 400, color: '#555b61' };
const LABEL: Style = { ...REMARK, weight: 700 };
const NAME: Style = { ...STRONG, size: 13 };
const TITLE: Style = { ...STRONG, size: 18 };
const WARNING: Style = { ...STRONG, size: 11, color: '#b3261e' };

const GAP = 10;
const PADDING = 4;
const SECTION = 18;
const LOGO = { width: 170, height: 52 };

const styled = (texts: string[], first: Style, rest: Style): [string, Style][] =>
  texts.map((text, i) => [text, i ? rest : first]);

export async function renderDocument(document: BusinessDocument, paper: Paper): Promise<Buffer> {
  const name = `${document.title} ${document.number}`;
  const pages = await Pages.open(paper, { Title: name, Author: document.sender.name });
  for (const part of [letterhead, parties, table, totals, notes]) await part(pages, document);
  return pages.close(async (page, count) => [
    await pages.cell({ x: 0, width: pages.width - 90, align: 'left' }, [[name, REMARK]]),
    await pages.cell({ x: pages.width - 90, width: 90, align: 'right' }, [[`Page ${page} of ${count}`, REMARK]]),
  ]);
}

async function letterhead(pages: Pages, { title, number, warning, sender }: BusinessDocument): Promise<void> {
  if (sender.logo) {
    pages.image(bytesOfLogo(sender.logo), LOGO.width, LOGO.height);
    pages.y += LOGO.height + GAP;
  }
  const half = pages.width / 2;
  await pages.row([
    await pages.cell({ x: 0, width: half - GAP, align: 'left' }, styled([sender.name, ...sender.lines], NAME, TEXT)),
    await pages.cell({ x: half, width: half, align: 'right' }, [
      [title, TITLE],
      [number, NAME],
      [warning, WARNING],
    ]),
  ]);
  pages.y += SECTION;
}

async function parties(pages: Pages, { addresses, particulars }: BusinessDocument): Promise<void> {
  const side = async (count: number, stacks: [string, Style][][]): Promise<void> => {
    const width = pages.width / count;
    const cells: Cell[] = [];
    for (const [i, texts] of stacks.entries())
      cells.push(await pages.cell({ x: i * width, width: width - GAP, align: 'left' }, texts));
    await pages.row(cells);
    if (stacks.length) pages.y += SECTION;
  };
  await side(
    2,
    addresses.map(({ label, lines }) => [[label, LABEL], ...styled(lines, STRONG, TEXT)]),
  );
  await side(
    Math.max(4, particulars.length),
    particulars.map((pair) => styled(pair, LABEL, TEXT)),
  );
}

async function table(pages: Pages, { columns, rows }: BusinessDocument): Promise<void> {
  const unit = (pages.width + GAP) / columns.reduce((sum, { weight }) => sum + weight, 0);
  const set = async (texts: string[][], style: Style): Promise<Cell[]> => {
    const cells: Cell[] = [];
    let x = 0;
    for (const [i, { weight, numeric }] of columns.entries()) {
      cells.push(
        await pages.cell(
          { x, width: weight * unit - GAP, align: numeric ? 'right' : 'left' },
          styled(texts[i] ?? [], style, REMARK),
        ),
      );
      x += weight * unit;
    }
    return cells;
  };
  const ruled = async (row: Cell[]): Promise<void> => {
    await pages.row(row);
    pages.y += PADDING;
    pages.rule();
    pages.y += PADDING;
  };
  const headings = await set(
    columns.map(({ heading }) => [heading]),
    LABEL,
  );
  await pages.makeRoom(heightOf(headings) + 3 * SECTION);
  await ruled(headings);
  pages.onNewPage = () => ruled(headings);
  for (const row of rows) await ruled(await set(row, TEXT));
  pages.onNewPage = null;
}

async function totals(pages: Pages, document: BusinessDocument): Promise<void> {
  const [x, amountWidth] = [pages.width * 0.4, 130];
  const rows: Cell[][] = [];
  for (const [i, [label, amount]] of document.totals.entries()) {
    const style = i === document.totals.length - 1 ? { ...STRONG, size: 10 } : TEXT;
    rows.push([
      await pages.cell({ x, width: pages.width - x - amountWidth - GAP, align: 'right' }, [[label, style]]),
      await pages.cell({ x: pages.width - amountWidth, width: amountWidth, align: 'right' }, [[amount, style]]),
    ]);
  }
  // A total never stands alone on a page.
  await pages.makeRoom(rows.slice(0, 10).reduce((sum, row) => sum + heightOf(row) + PADDING, 0));
  for (const row of rows) {
    pages.y += PADDING / 2;
    await pages.row(row);
  }
}

async function notes(pages: Pages, document: BusinessDocument): Promise<void> {
  for (const note of document.notes) {
    pages.y += SECTION;
    await pages.row([await pages.cell({ x: 0, width: pages.width, align: 'start' }, styled(note, LABEL, TEXT))]);
  }
}
