import { MUTATIONS } from '#generated/signatures';
import { notifications } from '@mantine/notifications';
import { useRef, useState } from 'react';
import { request } from './client';
import type { InputOf, Mutation } from './graphql';
import { refresh } from './use-read';

export interface Written {
  typename: string;
  id: string;
  url: string;
}

export interface Refused {
  code: string;
  reason: string;
  /** The part of the input at fault, such as `lines.2.quantity`. */
  path: string | null;
}

export type WriteResult = { objects: Written[]; refusal?: undefined } | { objects?: undefined; refusal: Refused };

type Answer =
  | { __typename: 'MutationSuccess' | 'MutationPending'; objects: Written[] }
  | ({ __typename: 'MutationFailure' } & Refused);

const RESULT = `__typename
  ... on MutationSuccess { objects { typename id url } }
  ... on MutationFailure { code reason path }`;

/** The gateway holds each attempt for up to ten seconds. */
const ATTEMPTS = 6;
const UNDECIDED = 'The ledger has not answered yet. This is kept and will post once. Try again to see how it ended.';

/** `crypto.randomUUID` is missing on plain HTTP, which a warehouse's own network may use. */
export const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** Sends a mutation, and repeats it under its key while the ledger's verdict is pending. Throws if none comes. */
export async function write(mutation: Mutation, input: object, idempotencyKey: string): Promise<WriteResult> {
  const query = `mutation ($input: ${MUTATIONS[mutation]}!) { it: ${mutation}(input: $input) { ${RESULT} } }`;
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const { it } = await request<{ it: Answer }>(query, { input: { ...input, idempotencyKey } });
      if (it.__typename === 'MutationSuccess') return { objects: it.objects };
      if (it.__typename === 'MutationFailure') return { refusal: readRefusal(it) };
      notifications.show({ id: idempotencyKey, message: 'Waiting for the ledger…', loading: true, autoClose: false });
    }
    throw new Error(UNDECIDED);
  } finally {
    notifications.hide(idempotencyKey);
  }
}

function readRefusal({ code, reason, path }: Refused): Refused {
  return {
    code,
    reason: path && reason.startsWith(`${path}: `) ? reason.slice(path.length + 2) : reason,
    path: path?.replace(/\[(\d+)\]/g, '.$1') ?? null,
  };
}

export interface Writer<Input> {
  /** Gives null if a write is already under way. */
  run: (input: Input) => Promise<WriteResult | null>;
  busy: boolean;
}

/** How to send an input. Work of several mutations derives a key for each from the one given. */
export type Send = (input: never, idempotencyKey: string) => Promise<WriteResult>;

/**
 * The one way to write. The idempotency key lasts until the outcome is known, so trying again after a lost answer
 * cannot post twice. After a success, everything on the screen is read again.
 */
export function useWrite<M extends Mutation>(mutation: M | Send): Writer<InputOf<M>> {
  const [busy, setBusy] = useState(false);
  const state = useRef({ running: false, sent: '', key: '' }).current;

  async function run(input: InputOf<M>): Promise<WriteResult | null> {
    if (state.running) return null;
    const sent = JSON.stringify(input);
    Object.assign(state, { running: true, sent, key: sent === state.sent ? state.key : newKey() });
    setBusy(true);
    try {
      const result = await (typeof mutation === 'string'
        ? write(mutation, input, state.key)
        : mutation(input as never, state.key));
      state.sent = '';
      return result;
    } catch (error) {
      return { refusal: { code: 'UNAVAILABLE', reason: (error as Error).message, path: null } };
    } finally {
      state.running = false;
      setBusy(false);
    }
  }

  return {
    busy,
    run: async (input) => {
      const result = await run(input);
      if (result?.objects) void refresh();
      return result;
    },
  };
}

export function announce(message: string): void {
  notifications.show({ message, role: 'status', autoClose: 3000, withCloseButton: false });
}
