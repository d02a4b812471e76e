const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** An apostrophe keeps a spreadsheet from running CSV text. Text that already has one gets another, so this can be undone. */
export const guard = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export const unguard = (text: string): string => (text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text);
