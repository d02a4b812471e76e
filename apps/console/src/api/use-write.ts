import { useRef, useState } from 'react';
import { Attempts, type Send } from './attempts';
import type { InputOf, Mutation } from './graphql';
import { warn } from './notices';
import { refresh } from './use-read';
import { type WriteResult, write } from './write';

export interface Writer<Input> {
  /** Gives null if a write is already under way, or was called off. */
  run: (input: Input) => Promise<WriteResult | null>;
  busy: boolean;
}

/**
 * The one way to write. Trying again cannot post twice. After a success, everything on the screen is read again.
 * `proceed` may call a write off before it is sent.
 */
export function useWrite<M extends Mutation>(
  mutation: M | Send,
  proceed?: (input: InputOf<M>) => Promise<boolean>,
): Writer<InputOf<M>> {
  const [busy, setBusy] = useState(false);
  const [attempts] = useState(() => new Attempts());
  const running = useRef(false);
  const send: Send = typeof mutation === 'string' ? (input, key) => write(mutation, input, key) : mutation;

  async function run(input: InputOf<M>): Promise<WriteResult | null> {
    if (running.current) return null;
    running.current = true;
    setBusy(true);
    try {
      // An attempt that got no answer may have been posted, and must not be held against its own repeat.
      if (proceed && !attempts.isUnanswered(input) && !(await proceed(input))) return null;
      const outcome = await attempts.make(send, input);
      if (outcome.earlier)
        warn(
          'Your earlier attempt went through',
          'What you changed after it was not saved. Check the result, and correct it if need be.',
        );
      if (outcome.objects) void refresh();
      return outcome;
    } catch (error) {
      return { refusal: { code: 'UNAVAILABLE', reason: (error as Error).message, path: null } };
    } finally {
      running.current = false;
      setBusy(false);
    }
  }

  return { run, busy };
}
