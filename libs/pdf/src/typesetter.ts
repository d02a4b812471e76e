import { entryOf, present } from '@tallyhouse/domain';
import type { Bidi } from 'bidi-js';
import { type Face, type HanStyle, type Weight, facesWith } from './fonts';
import { charactersOf, unbreakables } from './segments';

export interface Style {
  size: number;
  weight: Weight;
  color: string;
}

/** Text of one face and one direction, which PDFKit can shape in one go. */
interface Run {
  text: string;
  face: Face;
  /** Its depth in the Unicode Bidirectional Algorithm. Odd levels go from right to left. */
  level: number;
}

export interface Line {
  /** From left to right. */
  runs: (Run & { width: number })[];
  width: number;
  height: number;
  rightToLeft: boolean;
  style: Style;
}

const LEADING = 1.45;
const BASELINE = 1.05;
const REPLACEMENT = '\uFFFD';
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;
const MAY_TURN = /[\p{scx=Arabic}\p{scx=Hebrew}\p{Bidi_Control}]/u;
/** Their glyphs are reordered or merged, so copying them needs the text beside. */
const RESHAPED = /[\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Tamil}\p{sc=Thai}]/u;
/** The joiners stay, since they steer the shaping. */
const UNSEEN = /(?!\u200C|\u200D)\p{Default_Ignorable_Code_Point}/gu;

function hanStyleOf(text: string): HanStyle {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return 'jp';
  return /\p{sc=Hangul}/u.test(text) ? 'kr' : 'sc';
}

/** Rule L2 of the algorithm: from the deepest level up, each stretch at that level or deeper is turned round. */
function inVisualOrder(logical: Run[]): Run[] {
  const runs = [...logical];
  for (let level = Math.max(0, ...runs.map((run) => run.level)); level > 0; level--) {
    for (let start = 0, end = 0; start < runs.length; start = end + 1) {
      end = start;
      while ((runs[end]?.level ?? 0) >= level) end++;
      runs.splice(start, end - start, ...runs.slice(start, end).reverse());
    }
  }
  return runs;
}

/** PDFKit turns a text round if its script goes from right to left, so only a run where that is right may be joined. */
const shapesWhole = ({ text, level }: Run): boolean => RIGHT_TO_LEFT.test(text) === (level % 2 === 1);

function joined(characters: Run[]): Run[] {
  const runs: Run[] = [];
  for (const next of characters) {
    const last = runs.at(-1);
    const isTatweel = next.text.startsWith('\u0640');
    if (last?.face === next.face && last.level === next.level && shapesWhole(last) && (isTatweel || shapesWhole(next)))
      last.text += next.text;
    else runs.push({ ...next });
  }
  return runs;
}

const isSpace = ({ text }: Run): boolean => text === ' ';
const trimmed = (characters: Run[]): Run[] =>
  characters.slice(0, characters.findLastIndex((each) => !isSpace(each)) + 1);

/** PDFKit shapes text in one font and one direction. This chooses the fonts, breaks the lines and orders the runs. */
export class Typesetter {
  private readonly chosen = new Map<string, { face: Face; text: string }>();
  private readonly widths = new Map<string, number>();

  constructor(
    private readonly pdf: PDFKit.PDFDocument,
    private readonly bidi: Bidi,
  ) {}

  /** The lines that a text takes in this width. */
  async set(text: string, style: Style, width: number): Promise<Line[]> {
    const paragraphs = text
      .normalize('NFC')
      .trim()
      .split(/\r\n|[\n\r\u2028\u2029]/);
    const lines: Line[] = [];
    for (const paragraph of paragraphs)
      lines.push(...(await this.setParagraph(paragraph.replace(/\p{Cc}/gu, ' '), style, width, hanStyleOf(text))));
    return lines;
  }

  /** `y` is the top of the line. */
  draw({ runs, style }: Line, x: number, y: number): void {
    this.pdf.fillColor(style.color);
    for (const { text, face, width } of runs) {
      const show = (): void => {
        this.pdf
          .font(face.name, style.size)
          .text(text, x, y + style.size * BASELINE, { lineBreak: false, baseline: 'alphabetic' });
      };
      if (RESHAPED.test(text)) this.withActualText(text, show);
      else show();
      x += width;
    }
  }

  /** Readers place the text by the coordinates in force where it ends, so PDFKit's upside-down ones are undone around it. */
  private withActualText(actual: string, show: () => void): void {
    const flip = (): PDFKit.PDFDocument => this.pdf.save().transform(1, 0, 0, -1, 0, this.pdf.page.height);
    flip().markContent('Span', { actual });
    flip();
    show();
    this.pdf.restore().endMarkedContent().restore();
  }

  private async setParagraph(paragraph: string, style: Style, width: number, han: HanStyle): Promise<Line[]> {
    const embedding = MAY_TURN.test(paragraph) ? this.bidi.getEmbeddingLevels(paragraph) : null;
    const rightToLeft = embedding?.paragraphs[0]?.level === 1;
    const broken: Run[][] = [[]];
    let [place, used] = [0, 0];
    for (const word of unbreakables(paragraph)) {
      const characters: Run[] = [];
      for (const character of charactersOf(word)) {
        const level = embedding?.levels[place] ?? 0;
        place += character.length;
        const shown = (level % 2 ? this.bidi.getMirroredCharacter(character) : null) ?? character;
        const key = `${style.weight}${han}${shown}`;
        const { face, text } = this.chosen.get(key) ?? (await this.choose(key, shown, style.weight, han));
        if (text) characters.push({ face, text, level });
      }
      // A word that is wider than the line is broken wherever it must be.
      const fits = this.widthOf(trimmed(characters), style) <= width;
      for (const part of fits ? [characters] : characters.map((each) => [each])) {
        if (used > 0 && used + this.widthOf(trimmed(part), style) > width) {
          broken.push([]);
          used = 0;
        }
        broken.at(-1)?.push(...part);
        used += this.widthOf(part, style);
      }
    }
    return broken.map((characters) => {
      const runs = inVisualOrder(joined(trimmed(characters))).map((run) => ({
        ...run,
        width: this.measure(run, style),
      }));
      return {
        runs,
        width: runs.reduce((sum, run) => sum + run.width, 0),
        height: style.size * LEADING,
        rightToLeft,
        style,
      };
    });
  }

  private widthOf(characters: Run[], style: Style): number {
    return joined(characters).reduce((sum, run) => sum + this.measure(run, style), 0);
  }

  private measure({ face, text }: Run, { size }: Style): number {
    return entryOf(this.widths, `${face.name} ${size} ${text}`, () =>
      this.pdf.font(face.name, size).widthOfString(text),
    );
  }

  /** The first face with all of a character's marks, else as much as one has. What no font has shows as U+FFFD. */
  private async choose(
    key: string,
    character: string,
    weight: Weight,
    han: HanStyle,
  ): Promise<{ face: Face; text: string }> {
    const parts = [...character.replace(UNSEEN, '')];
    const has = (face: Face, part: string): boolean => face.characters.has(part.codePointAt(0) ?? 0);
    let best: { face: Face; text: string } | undefined;
    for await (const face of facesWith((parts[0] ?? ' ').codePointAt(0) ?? 0, weight, han)) {
      const text = parts.filter((part) => has(face, part)).join('');
      if (!best || text.length > best.text.length) best = { face, text };
      if (parts.every((part) => has(face, part))) break;
    }
    if (!best && character !== REPLACEMENT) best = await this.choose(key, REPLACEMENT, weight, han);
    const found = present(best, 'a font with the replacement character');
    this.pdf.registerFont(found.face.name, found.face.bytes);
    this.chosen.set(key, found);
    return found;
  }
}
