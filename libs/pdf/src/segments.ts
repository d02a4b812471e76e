const words = new Intl.Segmenter('und', { granularity: 'word' });
const graphemes = new Intl.Segmenter('und', { granularity: 'grapheme' });

const PLAIN = /^[ -~]*$/;
/** Scripts that put no spaces between words. */
const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}]/u;
const OPENING = /^[\p{Ps}\p{Pi}]/u;

/** What a reader sees as single characters, such as a letter with its accents. */
export const charactersOf = (text: string): string[] =>
  PLAIN.test(text) ? text.split('') : Array.from(graphemes.segment(text), ({ segment }) => segment);

/** Cuts a paragraph at each place where a line may end. Spaces stay with the word before them. */
export function unbreakables(paragraph: string): string[] {
  return paragraph
    .split(/(?<= )(?! )|(?<=[^ ]-)(?=\p{L})/u)
    .flatMap((part) => (UNSPACED.test(part) ? wordsOf(part) : part));
}

function wordsOf(text: string): string[] {
  const parts: string[] = [];
  let afterOpening = false;
  for (const { segment, isWordLike } of words.segment(text)) {
    const opens = OPENING.test(segment);
    parts.push((isWordLike || opens) && !afterOpening ? segment : (parts.pop() ?? '') + segment);
    afterOpening = opens;
  }
  return parts;
}
