import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { Refusal, entryOf } from '@tallyhouse/domain';
import type { Api, Caller } from '../api';
import { type Progress, figure } from '../read/bounds';
import type { Question } from '../read/cell';
import type { Format } from './formats';
import { type Match, nameOf } from './match/columns';
import type { Change, Column, ImportOptions, Notice, OptionName, Problem, Write } from './plan';

const PROGRESS_STEP = 1000;

/** Web Crypto would do, but browsers withhold it from pages on plain HTTP. */
export const fingerprint = (content: unknown): string => bytesToHex(sha256(JSON.stringify(content))).slice(0, 40);

const inputTypeOf = (mutation: string): string => `${mutation.charAt(0).toUpperCase()}${mutation.slice(1)}Input`;

/** A write that sets values, and so may be repeated. */
export function setting(mutation: string, input: Write['input'], inputType = inputTypeOf(mutation)): Write {
  return { mutation, inputType, input, key: null };
}

/** A write that must happen once. Its key comes from what it says, however the file spelled that, and from `salt`. */
export function once(mutation: string, input: Write['input'], salt: unknown = null): Write {
  return { ...setting(mutation, input), key: `import:${fingerprint([mutation, input, salt])}` };
}

/** Gathers what the checks of one file find. */
export class Planner {
  readonly questions: Question[] = [];
  readonly changes: Change[] = [];
  private readonly problemsByPlace = new Map<string, Problem>();
  private readonly noticesByText = new Map<string, Notice>();

  constructor(
    readonly api: Api,
    readonly caller: Caller,
    readonly options: ImportOptions,
    private readonly match: Match,
    private readonly progress: Progress,
  ) {}

  get format(): Format | undefined {
    return this.match.format;
  }

  /** A planner that has found what this one has, except in these rows. */
  without(rows: Set<number | null>): Planner {
    const next = new Planner(this.api, this.caller, this.options, this.match, this.progress);
    next.questions.push(...this.questions);
    for (const [place, problem] of this.problemsByPlace)
      if (!rows.has(problem.row)) next.problemsByPlace.set(place, problem);
    for (const [text, notice] of this.noticesByText) {
      const left = notice.rows.filter((row) => !rows.has(row));
      if (left.length || !notice.rows.length) next.noticesByText.set(text, { ...notice, rows: left });
    }
    return next;
  }

  get problems(): Problem[] {
    return [...this.problemsByPlace.values()].sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  }

  get notices(): Notice[] {
    return [...this.noticesByText.values()];
  }

  /** Goes through many records or documents, and says now and then how far it is. */
  async each<T>(items: T[], visit: (item: T) => void): Promise<void> {
    for (const [i, item] of items.entries()) {
      if (i % PROGRESS_STEP === 0)
        await this.progress(`Working out the changes: ${figure(i)} of ${figure(items.length)}`);
      visit(item);
    }
  }

  columnOf(field: string): Column | undefined {
    return this.match.columnsOf(field)[0];
  }

  /** A cell gets one problem, the first. With no row, the problem is the whole file's. */
  problem(row: number | null, field: string | null, message: string, option?: OptionName): void {
    const column = field === null ? '' : this.match.columnsOf(field).map(nameOf).join(' or ');
    entryOf(this.problemsByPlace, row && column ? `${row} ${field}` : `${row} ${message}`, () => ({
      row,
      column: column || null,
      message,
      option,
    }));
  }

  notice(text: string, row?: number): void {
    const { rows } = entryOf(this.noticesByText, text, () => ({ text, rows: [] }));
    if (row && row !== rows.at(-1)) rows.push(row);
  }

  /** A notice of something left out or assumed that could change a quantity, price, unit or status. */
  warn(text: string, row?: number, option?: OptionName): void {
    entryOf(this.noticesByText, text, () => ({ text, rows: [], warning: true, option }));
    this.notice(text, row);
  }

  /** Turns a refusal by `read` into a problem. */
  attempt<T>(row: number | null, field: string | null, read: () => T, option?: OptionName): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.problem(row, field, error.message, option);
      return undefined;
    }
  }
}
