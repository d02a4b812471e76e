import { parse, tokTypes } from 'acorn';

/**
 * In Node.js 20, `{ ...a, b }` makes a new hidden class for every object when `a` has no `b`. That is twelve times
 * slower, and showed as a third of the time of a bulk write. An empty spread in front keeps V8 off that path and
 * changes no meaning, so the source can stay plain.
 */
export function withFastSpreads(code) {
  const tokens = [];
  parse(code, { ecmaVersion: 'latest', allowHashBang: true, onToken: tokens });
  let result = '';
  let copied = 0;
  tokens.forEach(({ type, end }, i) => {
    if (type !== tokTypes.braceL || tokens[i + 1].type !== tokTypes.ellipsis) return;
    // `{ ...a }` adds nothing, and may be a pattern.
    if (tokens[i + 3].type === tokTypes.braceR) return;
    result += `${code.slice(copied, end)} ...{},`;
    copied = end;
  });
  return result + code.slice(copied);
}
