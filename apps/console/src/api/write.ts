import { MUTATIONS } from '#generated/signatures';
import { notifications } from '@mantine/notifications';
import { request } from './client';
import type { Mutation } from './graphql';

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
