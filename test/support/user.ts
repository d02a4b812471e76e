import { Client, api, unique } from './client';

export async function newKey(client: Client, input: object = {}): Promise<{ id: string; url: string; secret: string }> {
  const { apiKeyCreate } = await client.read(
    `mutation ($input: ApiKeyCreateInput!) {
      apiKeyCreate(input: $input) { ... on ApiKeyCreated { id url secret } ... on MutationFailure { reason } }
    }`,
    { input: { name: 'Test key', ...input } },
  );
  if (!apiKeyCreate.secret) throw new Error(`apiKeyCreate: ${apiKeyCreate.reason}`);
  return apiKeyCreate;
}

/** A client that acts as a new user, who does not see costs unless `more` says so. `admin` makes the user. */
export async function newUser(
  role: 'viewer' | 'operator' | 'manager' | 'admin',
  more: Record<string, unknown> = {},
  admin = api,
) {
  const input = { name: unique(role), role, ...more };
  const userUrl = await admin.write('userCreate', input);
  const { id: keyId, secret } = await newKey(admin, { user: userUrl });
  return Object.assign(new Client(admin.url, secret), { name: input.name, userUrl, keyId });
}

/** Posts JSON to a route, as a client that is not ours would. */
export async function post(url: string, body: unknown, headers: Record<string, string> = {}) {
  const response = await fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  return { status: response.status, headers: response.headers, body: (await response.json()) as any };
}
