import { waitingOutRateLimit } from '@tallyhouse/domain';
import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import { setClockBy } from './clock';
import { token } from './token';

export class ApiError extends Error {
  constructor(
    message: string,
    readonly code: string,
  ) {
    super(message);
  }
}

interface Answer {
  data?: Record<string, unknown> | null;
  errors?: { message: string; path?: unknown[]; extensions?: { code?: string } }[];
}

/** Posts JSON to the gateway as the signed-in user. A token that the gateway turns down is forgotten. */
export async function post<Result>(path: string, body: object, options?: RequestInit): Promise<Result> {
  const sent = token.get();
  const send = async (): Promise<Response> => {
    const sentAt = Date.now();
    const response = await fetch(path, {
      ...options,
      method: 'POST',
      headers: { 'content-type': 'application/json', ...(sent && { authorization: `Bearer ${sent}` }) },
      body: JSON.stringify(body),
    }).catch(() => {
      throw new ApiError('Tallyhouse cannot be reached. Check your connection and try again.', 'UNAVAILABLE');
    });
    setClockBy(response, sentAt);
    return response;
  };
  // A 429 to a sign-in is a lock-out, which the person has to be told of.
  const response = await (path === '/graphql' ? waitingOutRateLimit(send) : send());
  const answer = (await response.json().catch(() => ({}))) as Answer;
  if (response.ok) return answer as Result;
  if (response.status === 401 && path === '/graphql' && sent === token.get()) token.set(null);
  const [error] = answer.errors ?? [];
  throw new ApiError(
    error?.message ?? `Tallyhouse answered with status ${response.status}. Try again.`,
    error?.extensions?.code ?? 'UNAVAILABLE',
  );
}

/** A field that the user may not see, such as a cost, comes back null, so one query serves every user. */
export async function request<Result, Variables = object>(
  document: TadaDocumentNode<Result, Variables> | string,
  variables?: NoInfer<Variables>,
): Promise<Result> {
  const query = typeof document === 'string' ? document : print(document);
  const { data, errors = [] } = await post<Answer>('/graphql', { query, variables });
  const error = errors.find(({ extensions, path = [] }) => extensions?.code !== 'FORBIDDEN' || path.length === 1);
  if (error || !data) throw new ApiError(error?.message ?? 'There was no answer.', error?.extensions?.code ?? '');
  return data as Result;
}
