import { buffer } from 'node:stream/consumers';
import { setImmediate } from 'node:timers/promises';
import { Refusal } from '@tallyhouse/domain';
import { type Line, type Style, Typesetter } from './typesetter';

export const PAPERS = { A4: 'A4', LETTER: 'US Letter' } as const;
export type Paper = keyof typeof PAPERS;

const MARGIN = 48;
const FOOTER = 16;
const MAX_PAGES = 1000;
const RULE = '#c8ccd0';

/** A stack of lines in a row. `x` is from the left margin. */
export interface Cell {
  x: number;
  width: number;
  /** `start` is the side where a line's own script begins. */
  align: 'left' | 'right' | 'start';
  lines: Line[];
}

export const heightOf = (row: Cell[]): number =>
  Math.max(0, ...row.map(({ lines }) => lines.reduce((sum, { height }) => sum + height, 0)));

/** A PDF that is filled from top to bottom with rows, and gains pages as it needs them. */
export class Pages {
  /** From the top of the page. */
  y = MARGIN;
  /** Draws what each further page begins with, such as a table's headings. */
  onNewPage: (() => Promise<void>) | null = null;
  readonly width: number;
  private readonly bottom: number;
  private readonly bytes: Promise<Buffer>;

  private constructor(
    private readonly pdf: PDFKit.PDFDocument,
    private readonly typesetter: Typesetter,
  ) {
    this.width = pdf.page.width - 2 * MARGIN;
    this.bottom = pdf.page.height - MARGIN - FOOTER;
    this.bytes = buffer(pdf);
  }

  /** The libraries are loaded with the first document, so that a service which makes none does not pay for them. */
  static async open(paper: Paper, info: { Title: string; Author: string }): Promise<Pages> {
    const [{ default: PdfDocument }, { default: bidi }] = await Promise.all([import('pdfkit'), import('bidi-js')]);
    const pdf = new PdfDocument({
      size: paper,
      margin: 0,
      bufferPages: true,
      displayTitle: true,
      info: { ...info, Creator: 'Tallyhouse' },
    });
    return new Pages(pdf, new Typesetter(pdf, bidi()));
  }

  /** Empty texts take no room. */
  async cell(place: Omit<Cell, 'lines'>, texts: [text: string | null | undefined, style: Style][]): Promise<Cell> {
    const lines: Line[] = [];
    for (const [text, style] of texts)
      if (text?.trim()) lines.push(...(await this.typesetter.set(text, style, place.width)));
    return { ...place, lines };
  }

  /** Starts a page unless this much room is left. */
  async makeRoom(height: number): Promise<void> {
    if (this.y + height <= this.bottom) return;
    if (this.pdf.bufferedPageRange().count >= MAX_PAGES)
      throw new Refusal('LIMIT_EXCEEDED', `The document is longer than the limit of ${MAX_PAGES} pages. Split it.`);
    // Other requests get their turn.
    await setImmediate();
    this.pdf.addPage();
    this.y = MARGIN;
    await this.onNewPage?.();
  }

  /** A row stays whole, unless it takes over a third of a page. */
  async row(row: Cell[]): Promise<void> {
    await this.makeRoom(Math.min(heightOf(row), this.bottom / 3));
    let rest = this.drawWhatFits(row);
    while (heightOf(rest) > 0) {
      await this.makeRoom(Infinity);
      rest = this.drawWhatFits(rest);
    }
  }

  rule(x = 0): void {
    this.pdf
      .moveTo(MARGIN + x, this.y)
      .lineTo(MARGIN + this.width, this.y)
      .lineWidth(0.5)
      .stroke(RULE);
  }

  /** At the left margin, scaled to fit the box. */
  image(bytes: Buffer, width: number, height: number): void {
    this.pdf.image(bytes, MARGIN, this.y, { fit: [width, height] });
  }

  /** Gives each page its foot, now that their number is known. */
  async close(footer: (page: number, pages: number) => Promise<Cell[]>): Promise<Buffer> {
    const { count } = this.pdf.bufferedPageRange();
    for (let page = 0; page < count; page++) {
      this.pdf.switchToPage(page);
      for (const cell of await footer(page + 1, count))
        if (cell.lines[0]) this.drawLine(cell, cell.lines[0], this.bottom + FOOTER);
    }
    this.pdf.end();
    return this.bytes;
  }

  private drawWhatFits(row: Cell[]): Cell[] {
    const top = this.y;
    return row.map((cell) => {
      let [y, drawn] = [top, 0];
      for (const line of cell.lines) {
        if (y + line.height > this.bottom + 0.01) break;
        this.drawLine(cell, line, y);
        y += line.height;
        drawn++;
      }
      this.y = Math.max(this.y, y);
      return { ...cell, lines: cell.lines.slice(drawn) };
    });
  }

  private drawLine({ x, width, align }: Cell, line: Line, y: number): void {
    const isRight = align === 'right' || (align === 'start' && line.rightToLeft);
    this.typesetter.draw(line, MARGIN + x + (isRight ? width - line.width : 0), y);
  }
}
