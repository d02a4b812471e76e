import { distinct } from '@tallyhouse/domain';
import { type Row, columnLetter, isEmpty, quoted } from '../read/cell';
import type { HeaderScore } from '../read/delimited';
import { type Kind, squash } from './kind';
import type { Column, Problem } from './plan';

const TITLE_ROWS = 50;
const SAMPLES = 3;
/** Remarks in a heading that do not change what its numbers mean, as "(cases)" or "(cents)" would. */
const REMARK =
  /[([]\s*(?:\p{Sc}|[A-Z]{3}|pcs|units?|each|ea|kg|g|lbs?|oz|m3|m³|required|optional|[dmyDMY/.-]{6,})\s*[)\]]|\s(?:USD|EUR|GBP)$/u;

type ColumnMap = Record<string, string>;

/** Finds a kind's header in a file, and which column holds which field. */
export class Matcher {
  private readonly known = new Map<string, { field: string; rank: number }[]>();

  constructor(
    private readonly kind: Kind,
    private readonly map: ColumnMap,
  ) {
    for (const [field, { label, headings = '' }] of Object.entries(kind.fields)) {
      // A column called "Product" holds names where another is called "SKU".
      const names = field === 'product' ? headings.split(', ') : [field, label, ...headings.split(', ')];
      for (const [rank, name] of names.map(squash).entries())
        if (name) this.known.set(name, [...(this.known.get(name) ?? []), { field, rank }]);
    }
  }

  readonly score: HeaderScore = (rows) => Math.max(0, ...rows.slice(0, TITLE_ROWS).map((row) => this.scoreOf(row)));

  /** The row that names the most fields. Where none names any, the first of the widest. */
  headerOf(rows: Row[]): Row {
    const width = ({ cells }: Row): number => cells.filter((cell) => !isEmpty(cell)).length;
    const measure = this.score(rows) ? (row: Row): number => this.scoreOf(row) : width;
    return rows.slice(0, TITLE_ROWS).reduce((best, row) => (measure(row) > measure(best) ? row : best));
  }

  match(header: Row, body: Row[]): { columns: Column[]; problems: Problem[] } {
    const columns = header.cells.map(({ text }, i): Column => {
      const samples = body.slice(0, 100).flatMap(({ cells }) => cells[i]?.text || []);
      return { letter: columnLetter(i), heading: text, field: null, samples: distinct(samples).slice(0, SAMPLES) };
    });
    const messages = [...this.matchAsTold(columns), ...this.matchByHeading(columns)];
    for (const [name, { label, required }] of Object.entries(this.kind.fields)) {
      if (!required || columns.some(({ field }) => field === name)) continue;
      const found = columns.flatMap(({ heading }) => (heading ? quoted(heading) : [])).join(', ');
      messages.push(
        `No column is matched to ${squash(label) === squash(name) ? label : `${label} (${name})`}. The headings are ${found}. Say which one it is.`,
      );
    }
    return {
      columns,
      problems: messages.map((message) => ({ row: header.number, column: null, message, option: 'map' })),
    };
  }

  private matchAsTold(columns: Column[]): string[] {
    const { fields } = this.kind;
    return Object.entries(this.map).flatMap(([field, wanted]) => {
      if (!Object.hasOwn(fields, field))
        return `There is no field ${quoted(field)}. Use: ${Object.keys(fields).join(', ')}.`;
      if (!wanted) return [];
      const column =
        columns.find(({ letter }) => letter === wanted) ??
        columns.find(({ heading }) => squash(heading) === squash(wanted));
      if (!column) return `There is no column ${quoted(wanted)}.`;
      if (column.field) return `Column ${column.letter} cannot be both ${column.field} and ${field}.`;
      column.field = field;
      return [];
    });
  }

  private matchByHeading(columns: Column[]): string[] {
    const isOptional = (field: string): number => Number(!this.kind.fields[field]?.required);
    const fits = columns
      .flatMap((column) => this.fieldsOf(column.heading).map((fit) => ({ ...fit, column })))
      .filter(({ field }) => !(field in this.map))
      .sort((a, b) => isOptional(a.field) - isOptional(b.field) || a.rank - b.rank);
    const taken = new Map<string, { rank: number; column: Column }>();
    return fits.flatMap(({ field, rank, column }) => {
      const rival = taken.get(field);
      if (column.field || (rival && rival.rank < rank)) return [];
      if (rival)
        return `Columns ${rival.column.letter} and ${column.letter} both look like ${field}. Say which one it is.`;
      column.field = field;
      taken.set(field, { rank, column });
      return [];
    });
  }

  private fieldsOf(heading: string): { field: string; rank: number }[] {
    const bare = heading.replace(REMARK, '');
    const spaced = bare.replace(/(?<=[a-z])(?=[A-Z])|_/g, ' ');
    return (
      [heading, bare, spaced, bare.replace(/number$/i, 'no')]
        .map((text) => this.known.get(squash(text)))
        .find(Boolean) ?? []
    );
  }

  private scoreOf({ cells }: Row): number {
    const told = Object.values(this.map)
      .filter((heading) => !/^[A-Z]{0,2}$/.test(heading))
      .map(squash);
    return new Set(
      cells.flatMap(({ text }) => this.fieldsOf(text)[0]?.field ?? (told.includes(squash(text)) ? text : [])),
    ).size;
  }
}
