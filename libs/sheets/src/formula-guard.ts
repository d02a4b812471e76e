const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
export const SPREADSHEET_ERROR = /^#(?:N\/A|REF!|VALUE!|DIV\/0!|NAME\?|NUM!|NULL!|SPILL!|#{3,})$/;

function looksComputed(text: string): boolean {
  const bare = text.replace(/^'+/, '');
  return FORMULA.test(bare) || SPREADSHEET_ERROR.test(bare);
}

/** An apostrophe keeps a spreadsheet from running CSV text. Text that has one gets another, so this can be undone. */
export const guard = (text: string): string => (looksComputed(text) ? `'${text}` : text);

export const unguard = (text: string): string => (text.startsWith("'") && looksComputed(text) ? text.slice(1) : text);
