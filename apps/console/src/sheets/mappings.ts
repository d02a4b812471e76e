type ColumnMap = Record<string, string>;

const KEY = 'tallyhouse.import-mappings';
const MOST = 100;

/** The latest come last. A browser may withhold its storage, and then nothing is remembered. */
function stored(): Map<string, ColumnMap> {
  try {
    return new Map(JSON.parse(localStorage.getItem(KEY) ?? '[]') as [string, ColumnMap][]);
  } catch {
    return new Map();
  }
}

/** The match of columns that this browser's user last chose for a kind of file with these headings. */
export const recall = (kind: string, signature: string): ColumnMap | undefined => stored().get(`${kind} ${signature}`);

/** An empty match forgets. */
export function remember(kind: string, signature: string, map: ColumnMap): void {
  const all = stored();
  all.delete(`${kind} ${signature}`);
  if (Object.keys(map).length) all.set(`${kind} ${signature}`, map);
  try {
    localStorage.setItem(KEY, JSON.stringify([...all].slice(-MOST)));
  } catch {
    // The match still applies to the file at hand.
  }
}
