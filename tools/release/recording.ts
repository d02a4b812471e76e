import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { Books } from './books';
import type { Names } from './names';

export const RELEASES = join(__dirname, '../../releases');

/** The figures by which a step in flight is seen to have been posted once. */
export const STEP_FIGURES = 'stockOnHand stockAvailable stockWorkInProgress valuation';

/** What a release said about the data in its backup. */
export interface Answers {
  adminKey: string;
  /** The company's date at the time, from which the scenes' days count. */
  recordedOn: string;
  /** Each is the name of a product and of its location. */
  scenes: string[];
  fields: Record<string, string>;
  /** Read just before the steps were sent. */
  books: Books;
  /** `figures` are the product's, once the release itself had finished the step. */
  steps: { product: string; mutation: string; input: object; figures: object }[];
}

export class Recording {
  constructor(readonly version: string) {}

  static all(): Recording[] {
    return readdirSync(RELEASES).map((version) => new Recording(version));
  }

  path(file: string): string {
    return join(RELEASES, this.version, file);
  }

  text(file: string): string {
    const bytes = readFileSync(this.path(file));
    return (file.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
  }

  get names(): Names {
    return JSON.parse(this.text('names.json'));
  }

  get answers(): Answers {
    return JSON.parse(this.text('answers.json.gz'));
  }
}
