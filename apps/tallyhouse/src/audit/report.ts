import type { Findings } from '@tallyhouse/stock-ledger';

const MAX_SHOWN = 100;
const PROGRESS_EVERY_MS = 1000;

/** Prints differences to standard output and progress to standard error. */
export class Report implements Findings {
  count = 0;
  private lastShown = 0;

  progress(stage: string, done: number, total: number): void {
    if (done < total && Date.now() - this.lastShown < PROGRESS_EVERY_MS) return;
    this.lastShown = Date.now();
    process.stderr.write(`${stage}: ${done.toLocaleString('en-US')} of ${total.toLocaleString('en-US')}\n`);
  }

  difference(text: string): void {
    this.count += 1;
    if (this.count <= MAX_SHOWN) process.stdout.write(`${text}\n`);
  }

  get total(): string {
    const shown = this.count > MAX_SHOWN ? ` (the first ${MAX_SHOWN} are shown)` : '';
    return `${this.count.toLocaleString('en-US')} ${this.count === 1 ? 'difference' : 'differences'}${shown}`;
  }
}
