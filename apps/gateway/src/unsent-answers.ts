import type { EventEmitter } from 'node:events';
import { LIMITS, megabytes } from '@tallyhouse/graph';
import { Rejection } from './rejection';

const MOST_BYTES = 2 * LIMITS.answerBytes;
/** An answer up to this size is always sent. */
const SMALL_BYTES = 2 ** 20;

/** A finished answer stays in memory until its client has taken it, and a slow client could ask for ever more. */
export class UnsentAnswers {
  private readonly bytesByUser = new Map<number, number>();

  /** Counts an answer until its response closes, or throws. */
  hold(user: number, bytes: number, response: EventEmitter & { destroyed: boolean }): void {
    if (bytes <= SMALL_BYTES || response.destroyed) return;
    const add = (more: number): unknown => this.bytesByUser.set(user, (this.bytesByUser.get(user) ?? 0) + more);
    if ((this.bytesByUser.get(user) ?? 0) + bytes > MOST_BYTES)
      throw new Rejection(
        400,
        'LIMIT_EXCEEDED',
        `The answers that you have yet to receive are over the limit of ${megabytes(MOST_BYTES)}. Ask for fewer at once.`,
      );
    add(bytes);
    response.once('close', () => add(-bytes));
  }
}
