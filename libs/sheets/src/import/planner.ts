import { sha256 } from '@noble/hashes/sha2';
import { bytesToHex } from '@noble/hashes/utils';
import { Refusal, entryOf } from '@tallyhouse/domain';
import type { Api, Caller } from '../api';
import type { Question } from '../read/cell';
import type { Change, Column, ImportOptions, Notice, OptionName, Problem, Write } from './plan';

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
  private readonly rowsByNotice = new Map<string, number[]>();

  constructor(
    readonly api: Api,
    readonly caller: Caller,
    readonly options: ImportOptions,
    private readonly columns: Column[],
  ) {}

  get problems(): Problem[] {
    return [...this.problemsByPlace.values()].sort((a, b) => (a.row ?? 0) - (b.row ?? 0));
  }

  get notices(): Notice[] {
    return [...this.rowsByNotice].map(([text, rows]) => ({ text, rows }));
  }

  columnOf(field: string): Column | undefined {
    return this.columns.find((column) => column.field === field);
  }

  /** A cell gets one problem, the first. With no row, the problem is the whole file's. */
  problem(row: number | null, field: string | null, message: string, option?: OptionName): void {
    const column = field === null ? undefined : this.columnOf(field);
    entryOf(this.problemsByPlace, row && column ? `${row} ${field}` : `${row} ${message}`, () => ({
      row,
      column: column ? `${column.letter}${column.heading && ` (${column.heading})`}` : null,
      message,
      option,
    }));
  }

  notice(text: string, row?: number): void {
    const rows = entryOf(this.rowsByNotice, text, () => []);
    if (row) rows.push(row);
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
