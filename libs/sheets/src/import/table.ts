import { type Row, Unreadable } from '../read/cell';
import type { Grid } from '../read/file';
import { type Format, recognise } from './formats';
import type { Kind } from './kind';
import type { KindName } from './kinds';
import { Match } from './match/columns';
import { headerOf } from './match/header';
import { REASON } from './match/headings';
import { leftOutWarnings } from './match/left-out';
import type { Vocabulary } from './match/vocabulary';
import type { ImportOptions } from './plan';
import { type Planner, fingerprint } from './planner';
import { Facilities } from './references/facilities';

/** A file's rows below its header, with the match of its columns. */
export interface Table {
  header: Row;
  /** The rows before the header. */
  above: Row[];
  body: Row[];
  delimiter: string | null;
  match: Match;
  /** The same for every file with these headings. Null for a file with none. */
  signature: string | null;
  /** Those that were given, with the match that was recalled and what the export's format implies. */
  options: ImportOptions;
  /** The export that it is, even if it is read as a plain file. */
  seen: Format | undefined;
}

/** Gives the match of columns that was last chosen for a signature. */
export type Recall = (signature: string) => Record<string, string> | undefined;

function signatureOf({ number, cells }: Row): string | null {
  return number ? fingerprint(cells.map(({ text }) => text).filter((text) => text !== REASON)) : null;
}

export function tableOf(
  name: KindName,
  kind: Kind,
  { rows, delimiter }: Grid,
  vocabulary: Vocabulary,
  given: ImportOptions,
  recall?: Recall,
): Table {
  const recalled = (header: Row): ReturnType<Recall> => recall?.(signatureOf(header) ?? '');
  const header = headerOf(rows, vocabulary, given.headerRow, (row) => !!recalled(row));
  const seen = given.plain ? undefined : recognise(header);
  const format = seen?.holds.includes(name) ? seen : undefined;
  if (seen?.refusal && !format) throw new Unreadable(`This is ${seen.name}. ${seen.refusal}`, undefined, 'plain');
  const options = {
    ...given,
    map: given.map ?? recalled(header),
    type: given.type ?? format?.options?.type,
    discount: given.discount ?? format?.options?.discount,
  };
  const body = rows.filter(({ number }) => number > header.number);
  const match = new Match(kind, options, format, header, body, vocabulary);
  const above = rows.slice(0, rows.length - body.length).filter((row) => row !== header);
  return { header, above, body, delimiter, match, signature: signatureOf(header), options, seen };
}

/** Finishes the match with what only the company knows, and says all that a user should know of it. */
export async function reviewMatch(kind: Kind, { match, above, seen, header }: Table, planner: Planner): Promise<void> {
  const { format, headings, openQuantity } = match;
  if (openQuantity && match.columns.some(({ field, heading }) => heading && !field)) {
    const facilities = await Facilities.load(planner);
    // A facility also answers to its number, which a heading never means.
    match.matchLocations((heading) => (/\D/.test(heading) ? facilities.find(heading)?.name : undefined));
  }
  const known = new Set([
    ...[
      format?.unused,
      format?.variant,
      ...(format?.leaveOut ?? []).flatMap(({ where }) => Object.keys(where)),
      REASON,
    ].flatMap((names) => headings.all(names ?? '')),
    ...withholdStock(kind, match, planner),
    ...match.questions.flatMap(({ choices }) =>
      choices.map(({ value }) => match.columns.findIndex(({ letter }) => letter === value)),
    ),
  ]);
  if (seen && !format)
    planner.warn(
      `This looks like ${seen.name}, which imports as ${seen.holds.join(' or ')}. Here it is matched by its headings alone.`,
    );
  if (!header.number) planner.notice('The file has no header, so its first row is imported too.');
  for (const { number } of above) planner.notice('Rows above the header are left out', number);
  for (const warning of [...match.warnings, ...leftOutWarnings(kind, match, known)]) planner.warn(`${warning}.`);
}

/** A list of items posts its quantities only when asked to. Gives the columns that are held back. */
function withholdStock({ fields, stockField = '' }: Kind, match: Match, planner: Planner): number[] {
  const names = Object.keys(fields).filter((name) => fields[name]?.ofStock);
  if (planner.options.openingStock || !names.length) return [];
  const placesOf = (name: string): number[] => match.columnsOf(name).map((column) => match.columns.indexOf(column));
  const held = names.flatMap(placesOf);
  const stocked = placesOf(stockField).filter((i) => match.valuesOf(i).some((text) => /[1-9]/.test(text)));
  const columns = stocked.map((i) => match.columns[i]?.heading).join(', ');
  if (columns)
    planner.warn(
      `The file also has quantities (${columns}). They are left out, unless you post them as opening stock.`,
      undefined,
      'openingStock',
    );
  for (const name of names) match.release(name);
  return held;
}
