import { type Api, ask, httpApi } from '@tallyhouse/sheets';
import { tell } from './chapters';
import { COMPANY, type Person, STAFF, storyOf } from './story';
import { writerOn } from './writer';

const RECORDS = `{
  products: productViewConnection(first: 1) { edges { cursor } }
  facilities: facilityViewConnection(first: 1) { edges { cursor } }
  parties: partyViewConnection(first: 1) { edges { cursor } }
  otherUsers: userLoginViewConnection(first: 2) { edges { cursor } }
}`;
const NEW_KEY = `mutation ($user: ID!) {
  key: apiKeyCreate(input: { name: "Demo data", user: $user }) { ... on ApiKeyCreated { id secret } }
}`;

/** Fills an empty company with the demo, and leaves any other as it is. Gives a sentence that says which. */
export async function loadDemo(address: string, adminKey: string): Promise<string> {
  const admin = httpApi(address, adminKey);
  if (!(await isEmpty(admin))) return 'This company already has records, so no demo data was added.';

  const apis = new Map<Person, Api>([['admin', admin]]);
  const write = await writerOn(apis);
  await write('admin', 'companyUpdate', COMPANY);
  await write('admin', 'userCreate', ...Object.values(STAFF));
  const keys: { id: string }[] = [];
  for (const [person, { name }] of Object.entries(STAFF)) {
    const { key } = await ask<{ key: { id: string; secret: string } }>(admin, NEW_KEY, { user: name });
    keys.push({ id: key.id });
    apis.set(person as Person, httpApi(address, key.secret));
  }
  await tell(storyOf(write, new Date()));
  await write('admin', 'apiKeyRevoke', ...keys);
  return `Added ${COMPANY.name}, with a year of history.`;
}

async function isEmpty(admin: Api): Promise<boolean> {
  const { otherUsers, ...records } = await ask<Record<string, { edges: unknown[] }>>(admin, RECORDS);
  return otherUsers?.edges.length === 1 && Object.values(records).every(({ edges }) => !edges.length);
}
