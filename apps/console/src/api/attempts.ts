import { type WriteResult, newKey } from './write';

/** How to send an input. Work of several mutations derives a key for each from the one given. */
export type Send = (input: never, idempotencyKey: string) => Promise<WriteResult>;

/** `earlier` says that what was written is an earlier attempt's input, and not the one given. */
type Outcome = WriteResult & { earlier?: boolean };

const conflicts = ({ refusal }: WriteResult): boolean => refusal?.code === 'IDEMPOTENCY_CONFLICT';

/** The API does not record these under the key, so they tell nothing of an earlier attempt. */
const UNRECORDED = ['FORBIDDEN', 'BUSY'];

const PARTLY_SAVED = 'Part of an earlier attempt was saved. Open the record from its list, and go on from there.';

/**
 * The attempts at one write. They share an idempotency key until one has an outcome, even if the input changes, so the
 * API takes at most one of them.
 */
export class Attempts {
  private key = newKey();
  private readonly unanswered = new Map<string, object>();

  isUnanswered(input: object): boolean {
    return this.unanswered.has(JSON.stringify(input));
  }

  /** Throws if the outcome is still unknown. */
  async make(send: Send, input: object): Promise<Outcome> {
    const doubted = [...this.unanswered.values()];
    this.unanswered.set(JSON.stringify(input), input);
    const result = await send(input as never, this.key);
    if (!doubted.length) return this.settled(result);
    if (UNRECORDED.includes(result.refusal?.code ?? '')) return result;
    if (!conflicts(result)) return this.settled(result);
    // One of them did arrive. Repeating it gives its outcome.
    for (const each of doubted) {
      const outcome = await send(each as never, this.key);
      if (conflicts(outcome)) continue;
      if (UNRECORDED.includes(outcome.refusal?.code ?? '')) return outcome;
      this.settled(outcome);
      return outcome.objects ? { ...outcome, earlier: true } : this.make(send, input);
    }
    return { refusal: { code: 'IDEMPOTENCY_CONFLICT', reason: PARTLY_SAVED, path: null } };
  }

  private settled(result: WriteResult): WriteResult {
    this.key = newKey();
    this.unanswered.clear();
    return result;
  }
}
