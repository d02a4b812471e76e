/** Long text weighs on memory as many lines do. */
const CHARACTERS_PER_LINE = 250;

/** What documents count for against the limit on a request's lines: each its longest list, or its text if that is more. */
export function linesIn(documents: readonly object[]): number {
  let lines = 0;
  for (const document of documents) {
    const lengths = Object.values(document).map((value) => (Array.isArray(value) ? value.length : 1));
    lines += Math.max(...lengths, Math.floor(charactersIn(document) / CHARACTERS_PER_LINE));
  }
  return lines;
}

function charactersIn(value: unknown): number {
  if (typeof value === 'string') return value.length;
  let characters = 0;
  if (typeof value === 'object' && value) for (const inner of Object.values(value)) characters += charactersIn(inner);
  return characters;
}
