import { waitingOutRateLimit } from '@tallyhouse/domain';

export interface GraphError {
  message: string;
  path?: readonly (string | number)[];
  extensions?: { code?: string };
}

export interface Answer {
  data?: unknown;
  errors?: readonly GraphError[];
}

export type Variables = Record<string, unknown>;

/** Sends one request to the public API, as whoever is importing or exporting. */
export type Api = (query: string, variables?: Variables) => Promise<Answer>;

/** A failure whose message is for the user. */
export class SheetError extends Error {}

export function httpApi(url: string, key: string): Api {
  const endpoint = `${url.replace(/\/+$/, '').replace(/\/graphql$/, '')}/graphql`;
  const headers = { 'content-type': 'application/json', authorization: `ApiKey ${key}` };
  return async (query, variables) => {
    const body = JSON.stringify({ query, variables });
    const response = await waitingOutRateLimit(() => fetch(endpoint, { method: 'POST', headers, body })).catch(() => {
      throw new SheetError(`Cannot reach Tallyhouse at ${url}. Check the address, and that it is running.`);
    });
    const answer = (await response.json().catch(() => null)) as Answer | null;
    if (response.status === 401)
      throw new SheetError(
        answer?.errors?.[0]?.extensions?.code === 'UNAUTHENTICATED'
          ? 'The API key was not accepted.'
          : `${endpoint} answered 401, but not as Tallyhouse does. Check the address, and any proxy that asks for a sign-in.`,
      );
    if (!answer?.data && !answer?.errors)
      throw new SheetError(`${endpoint} answered ${response.status}, with no data.`);
    return answer;
  };
}

export function dataOf<Data>({ data, errors }: Answer): Data {
  if (errors?.[0]) throw new SheetError(errors[0].message);
  return data as Data;
}

export const ask = async <Data>(api: Api, query: string, variables?: Variables): Promise<Data> =>
  dataOf<Data>(await api(query, variables));

export interface Caller {
  role: string;
  seesCosts: boolean;
  timeZone: string;
  weightUnit: string;
}

export async function callerOf(api: Api): Promise<Caller> {
  const { me, company } = await ask<{
    me: Pick<Caller, 'role' | 'seesCosts'>;
    company: Pick<Caller, 'timeZone' | 'weightUnit'>;
  }>(api, '{ me { role seesCosts } company { timeZone weightUnit } }');
  return { ...me, ...company };
}
