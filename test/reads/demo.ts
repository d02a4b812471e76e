import { DateTime } from 'luxon';
import { tell } from '../../apps/tallyhouse/src/demo/chapters';
import { COMPANY, STAFF, storyOf } from '../../apps/tallyhouse/src/demo/story';
import type { Client } from '../support/client';

/** The instance under test, and the moment from which its demo counted its dates. Set before the first test. */
export const demo = { api: undefined as unknown as Client, began: new Date(), ended: new Date() };

export const local = (date: string) => DateTime.fromISO(date, { zone: COMPANY.timeZone });
export const ago = (days: number) => local(demo.began.toISOString()).minus({ days }).toISODate()!;
export const ahead = (days: number) => ago(-days);
export const at = (days: number, time: string) => local(`${ago(days)}T${time}`).toISO()!;
export const usDate = (days: number) => local(ago(days)).toFormat('M/d/yyyy');
export const days = (from: number, to = from) => `{ begin: "${ago(from)}", end: "${ago(to)}" }`;

/** Matches a timestamp of the real clock, where a step's own date lies in the past. */
export const WHILE_LOADING = {
  asymmetricMatch: (value: string) => new Date(value) >= demo.began && new Date(value) <= demo.ended,
  toString: () => 'WhileLoading',
};

export const named = (name: string) => ({ name });
export const sku = (productId: string) => ({ productId });
export const by = (person: keyof typeof STAFF) => named(STAFF[person].name);
export const stamp = (step: string, person: keyof typeof STAFF) => ({
  [`${step}TransactionTimestamp`]: WHILE_LOADING,
  [`${step}TransactionUser`]: by(person),
});
export const audit = (creator: keyof typeof STAFF, editor: keyof typeof STAFF) => ({
  recordCreated: WHILE_LOADING,
  recordCreatedUser: by(creator),
  recordLastUpdated: WHILE_LOADING,
  recordLastUpdatedUser: by(editor),
});
export const items = (...nodes: object[]) => ({ edges: nodes.map((node) => ({ node })) });

/** What the demo sends to a mutation, without a server. */
export async function inputsOf(wanted: string) {
  const sent: any[] = [];
  await tell(
    storyOf(async (_, mutation, ...inputs) => {
      if (mutation === wanted) sent.push(...inputs);
      return inputs.map(() => 'unknown');
    }, demo.began),
  );
  return sent;
}

export async function allRows(kind: string, args: string, fields: string) {
  const rows: any[] = [];
  for (let after = null, more = true; more;) {
    const { it } = await demo.api.read(
      `query ($after: String) { it: ${kind}ViewConnection(first: 1000, after: $after, ${args}) { edges { node { ${fields} } } pageInfo { after: endCursor more: hasNextPage } } }`,
      { after },
    );
    rows.push(...it.edges.map(({ node }: any) => node));
    ({ after, more } = it.pageInfo);
  }
  return rows;
}
