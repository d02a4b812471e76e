import { distinct, groupBy } from '@tallyhouse/domain';
import { type Question, type Row, columnLetter, quoted } from '../../read/cell';
import type { Format } from '../formats';
import { type Field, type Kind, isRequired, squash } from '../kind';
import type { Column, ImportOptions } from '../plan';
import { Headings, REASON } from './headings';
import { DOUBTFUL, type Vocabulary } from './vocabulary';

const SAMPLES = 3;
/** From this rank on, a required column is too weak to beat a doubtful one without a question. */
const LAST_RESORT = 3;

export const nameOf = ({ letter, heading }: Column): string => (heading ? `${letter} (${heading})` : letter);

/** Which columns hold which field: as the user said, then as a recognised export has it, then by heading. */
export class Match {
  readonly columns: Column[];
  /** By field. Where there are several, a row's value is in the first that is filled. */
  readonly sources = new Map<string, number[]>();
  /** For a file with a column of quantities for each location: by location, as `sources`. */
  readonly byLocation = new Map<string, number[]>();
  readonly questions: Question[] = [];
  readonly problems: string[] = [];
  readonly warnings: string[] = [];
  readonly headings: Headings;
  /** The fields that need no more matching. */
  private readonly settled = new Set<string>();

  constructor(
    private readonly kind: Kind,
    private readonly options: ImportOptions,
    readonly format: Format | undefined,
    header: Row,
    private readonly body: Row[],
    vocabulary: Vocabulary,
  ) {
    this.headings = new Headings(header);
    this.columns = header.cells.map(({ text }, i) => {
      const samples = distinct(body.slice(0, 100).flatMap(({ cells }) => cells[i]?.text || [])).slice(0, SAMPLES);
      return { letter: columnLetter(i), heading: text, field: null, samples };
    });
    this.matchAsTold();
    if (format) this.matchFormat(format);
    this.matchByHeading(vocabulary);
  }

  /** The kind's field for a quantity in stock, if it has one and no column is known to hold it. */
  get openQuantity(): string | undefined {
    const name = this.kind.stockField;
    return name && !this.settled.has(name) ? name : undefined;
  }

  columnsOf(field: string): Column[] {
    const places =
      this.sources.get(field) ?? (field === this.kind.stockField ? [...this.byLocation.values()].flat() : []);
    return places.flatMap((i) => this.columns[i] ?? []);
  }

  valuesOf(place: number): string[] {
    return this.body.flatMap(({ cells }) => cells[place]?.text || []);
  }

  /** Takes each free column for which `locationOf` gives a name as that location's quantities. */
  matchLocations(locationOf: (heading: string, place: number) => string | undefined): void {
    const field = this.openQuantity;
    if (!field) return;
    for (const [i, column] of this.columns.entries()) {
      const location =
        column.field || ['', REASON].includes(column.heading) ? undefined : locationOf(column.heading, i);
      if (!location) continue;
      // A new quantity stands to the right of the present one, and outranks it.
      this.byLocation.set(location, [i, ...(this.byLocation.get(location) ?? [])]);
      column.field = field;
      this.settled.add(field);
    }
  }

  release(field: string): void {
    for (const column of this.columns) if (column.field === field) column.field = null;
    if (field === this.kind.stockField) this.byLocation.clear();
    this.sources.delete(field);
    const asked = this.questions.findIndex((question) => question.field === field);
    if (asked >= 0) this.questions.splice(asked, 1);
  }

  /** A message for each required field that has neither a column nor a question. */
  missing(): string[] {
    const found = this.columns.flatMap(({ heading }) => (heading ? quoted(heading) : [])).join(', ');
    const where = found ? `The headings are ${found}.` : 'The file has no header, so its columns go by letter.';
    return Object.entries(this.kind.fields).flatMap(([name, field]) => {
      if (!isRequired(field, this.options) || this.columnsOf(name).length) return [];
      if (this.questions.some((question) => question.field === name)) return [];
      const called = squash(field.label) === squash(name) ? field.label : `${field.label} (${name})`;
      return `No column is matched to ${called}. ${where} Say which one it is${field.otherwise ?? ''}.`;
    });
  }

  private take(field: string, places: number[]): void {
    this.sources.set(field, places);
    this.settled.add(field);
    for (const column of this.columnsOf(field)) column.field ??= field;
  }

  private readonly isFilled = (place: number): boolean => this.body.some(({ cells }) => cells[place]?.text);

  private matchAsTold(): void {
    const { fields } = this.kind;
    for (const [field, wanted] of Object.entries(this.options.map ?? {})) {
      const column =
        this.columns.find(({ letter }) => letter === wanted) ??
        this.columns.find(({ heading }) => squash(heading) === squash(wanted));
      this.settled.add(field);
      if (!Object.hasOwn(fields, field))
        this.problems.push(`There is no field ${quoted(field)}. Use: ${Object.keys(fields).join(', ')}.`);
      else if (!wanted) continue;
      else if (!column) this.problems.push(`There is no column ${quoted(wanted)}.`);
      else if (column.field) this.problems.push(`Column ${column.letter} cannot be both ${column.field} and ${field}.`);
      else this.take(field, [this.columns.indexOf(column)]);
    }
  }

  private matchFormat({ columns = {}, inShipments, locations }: Format): void {
    const told = new Set([...this.sources.values()].flat());
    const table = { ...columns, ...('order' in this.kind.fields && inShipments) };
    for (const [name, field] of Object.entries(this.kind.fields)) {
      const headings = table[field.alias ?? name] ?? table[name];
      if (headings === undefined || this.settled.has(name)) continue;
      if (!headings) this.settled.add(name);
      const places = this.headings.all(headings).filter((i) => !told.has(i) || name === 'title');
      if (places.length) this.take(name, field.type === 'code' && field.required ? this.oneOf(places, field) : places);
    }
    if (!locations || this.sources.has('location')) return;
    const [after = Infinity] = 'after' in locations ? this.headings.all(locations.after) : [];
    this.matchLocations((heading, i) =>
      'named' in locations ? locations.named.exec(heading)?.[1] : i > after ? heading : undefined,
    );
  }

  /** A SKU never changes, so it comes from one column for all rows. */
  private oneOf(places: number[], { label }: Field): number[] {
    const place = places.find(this.isFilled) ?? places[0] ?? 0;
    const [best, taken] = [places[0] ?? 0, place].map((i) => this.columns[i]);
    if (best && taken && best !== taken)
      this.warnings.push(`Column ${nameOf(best)} is empty, so ${nameOf(taken)} is taken for the ${label}`);
    return [place];
  }

  private matchByHeading(vocabulary: Vocabulary): void {
    const unused = new Set(this.headings.all(this.format?.unused ?? ''));
    const fits = this.columns.flatMap(({ heading }, place) =>
      unused.has(place) ? [] : vocabulary.fitsOf(heading).map((fit) => ({ ...fit, place })),
    );
    const order = ({ field, rank }: (typeof fits)[number]): number => {
      const { [field]: described } = this.kind.fields;
      const optional = described && isRequired(described, this.options) ? 0 : 1000;
      return (rank === DOUBTFUL ? 2000 : 0) + optional + rank;
    };
    const asked = new Set<number>();
    const isFree = ({ place }: { place: number }): boolean => !this.columns[place]?.field && !asked.has(place);
    const sorted = fits.toSorted((a, b) => order(a) - order(b));
    for (const same of groupBy(sorted, ({ field, rank }) => `${field} ${rank}`).values()) {
      const { field: name = '', rank = 0 } = same[0] ?? {};
      const field = this.kind.fields[name];
      if (!field || this.settled.has(name) || (field.ownExport && !this.format?.exact)) continue;
      const required = isRequired(field, this.options);
      // With a stand-in, only the plainest headings mean this field, and the others are free for its fellows.
      if (field.required && !required && rank > 1) continue;
      const doubted = fits.filter(
        (fit) => required && rank >= LAST_RESORT && fit.field === name && fit.rank === DOUBTFUL,
      );
      const places = this.contenders([...same, ...doubted].filter(isFree).map(({ place }) => place));
      const { proof } = field;
      if (rank === DOUBTFUL && proof) {
        const proven = places.find((i) => this.isFilled(i) && this.valuesOf(i).some((value) => proof.test(value)));
        if (proven !== undefined) this.take(name, [proven]);
      } else if (places.length === 1 && rank < DOUBTFUL) this.take(name, places);
      else if (places.length && (required || rank < DOUBTFUL || (!this.format && places.some(this.isFilled)))) {
        this.ask(name, field, places, required);
        for (const place of places) asked.add(place);
      }
    }
  }

  /** An empty column is no rival, and neither is a copy. */
  private contenders(all: number[]): number[] {
    const places = distinct(all);
    if (places.length < 2 || !this.body.length) return places;
    const filled = places.filter(this.isFilled);
    const [first = places[0] ?? 0] = filled;
    const differs = (i: number): boolean => this.body.some(({ cells }) => cells[i]?.text !== cells[first]?.text);
    return [first, ...filled.filter(differs)];
  }

  private ask(field: string, { label }: Field, places: number[], required: boolean): void {
    const columns = places.flatMap((i) => this.columns[i] ?? []);
    const names = columns.map(nameOf).join(' and ');
    this.settled.add(field);
    this.questions.push({
      option: 'map',
      field,
      text:
        columns.length > 1
          ? `Columns ${names} each look like the ${label} column. Which one is it?`
          : `Column ${names} may be the ${label} column, or may mean something else. Is it?`,
      choices: [
        ...columns.map((column) => ({
          value: column.letter,
          label: `Column ${nameOf(column)}${column.samples.length ? `, with ${column.samples.map(quoted).join(', ')}` : ''}`,
        })),
        ...(required ? [] : [{ value: '', label: `Import no ${label} column` }]),
      ],
    });
  }
}
