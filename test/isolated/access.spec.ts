import { createHash } from 'node:crypto';
import { Client as Postgres } from 'pg';
import { Client } from '../support/client';
import { ownInstance } from '../support/instance';
import { newKey, newUser, post } from '../support/user';

const instance = ownInstance(undefined, { TALLYHOUSE_PROXY_HOPS: '1' });
const password = 'correct horse battery';
const setupToken = () => /\/setup#(\S+)/.exec(instance.output)?.[1];
const auth = (route: string, body: object) => post(`${instance.url}/auth/${route}`, body);
const works = async (key: string) => !(await new Client(instance.url, key).send('{ me { name } }')).errors;
const restart = () => instance.stop().then(() => instance.start());

async function sql(text: string) {
  const client = new Postgres(instance.databaseUrl);
  await client.connect();
  return client
    .query(text)
    .then(({ rows }) => rows)
    .finally(() => client.end());
}

it('sets up the admin by a link that works once, and is printed until then', async () => {
  const older = setupToken();
  await restart();
  const token = setupToken();
  expect(token).not.toBe(older);
  expect((await auth('setup', { token: 'guess', password })).status).toBe(401);
  expect((await auth('setup', { token, password: 'short' })).body.errors[0].extensions).toEqual({
    code: 'INVALID_INPUT',
    path: 'password',
  });

  const answers = await Promise.all([1, 2].map(() => auth('setup', { token, name: 'Owner', password })));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 401]);
  const session = new Client(instance.url, answers.find(({ status }) => status === 200)!.body.token);
  expect((await session.read('{ me { name role } }')).me).toEqual({ name: 'Owner', role: 'admin' });
  expect((await auth('setup', { token: older, password })).status).toBe(401);

  await restart();
  expect(setupToken()).toBeUndefined();
  expect(await works(session.key)).toBe(true);
});

it('keeps the last active admin, even when two admins demote each other at once', async () => {
  const { api } = instance;
  const { userLoginUrl: id } = (await api.read('{ me { userLoginUrl } }')).me;
  for (const change of [{ role: 'manager' }, { active: false }])
    expect(await api.attempt('userUpdate', { id, ...change })).toMatchObject({
      code: 'WRONG_STATUS',
      path: Object.keys(change)[0],
    });

  const second = await newUser('admin', {}, api);
  const results = await Promise.all([
    api.attempt('userUpdate', { id: second.userUrl, role: 'viewer' }),
    second.attempt('userUpdate', { id, role: 'viewer' }),
  ]);
  expect(results.filter(({ code }) => !code)).toHaveLength(1);
  if (results[0].code) await second.write('userUpdate', { id, role: 'admin' });
});

it("applies the company's settings to every service at once", async () => {
  const { api } = instance;
  const settings = { name: 'Acme Hinges', timeZone: 'Asia/Kolkata', weightUnit: 'lb', approvalThreshold: 250.5 };
  await api.write('companyUpdate', settings);
  await api.write('companyUpdate', { name: null });
  expect((await api.read('{ company { name timeZone weightUnit approvalThreshold } }')).company).toEqual(settings);

  const product = await api.write('productCreate', { productId: 'ZONED' });
  const shown = await api.get(
    'product',
    product,
    'own: recordCreated(formatter: "default") named: recordCreated(formatter: "default", timezone: "Asia/Kolkata")',
  );
  expect(shown.own).toBe(shown.named);

  for (const timeZone of ['Mars/Olympus', '+02:00', 'BST'])
    expect(await api.attempt('companyUpdate', { timeZone })).toMatchObject({ code: 'INVALID_INPUT', path: 'timeZone' });
  await api.write('companyUpdate', { approvalThreshold: null });
  expect((await api.read('{ company { approvalThreshold } }')).company.approvalThreshold).toBeNull();
});

it('stores no password, key or session, nor a fast hash of a password', async () => {
  const input = { name: 'Clerk', password, role: 'viewer', seesCosts: false, active: true, idempotencyKey: 'clerk' };
  await instance.api.write('userCreate', input);
  const { secret } = await newKey(instance.api, { idempotencyKey: 'key' });
  const { token } = (await auth('login', { name: 'Clerk', password })).body;
  await auth('login', { name: password, password });
  const [{ dump }] = await sql(`SELECT schema_to_xml('accounts', true, false, '')::text AS dump`);
  const fast = (text: string) =>
    (['hex', 'base64url'] as const).map((encoding) => createHash('sha256').update(text).digest(encoding));
  expect(dump).toContain('scrypt$');
  for (const text of [
    password,
    secret,
    token,
    instance.key,
    ...fast(password),
    ...fast(JSON.stringify(['userCreate', input])),
  ])
    expect(dump).not.toContain(text);
});

it('lets a session and a lock-out expire', async () => {
  const { name } = await newUser('viewer', { password }, instance.api);
  const { token } = (await auth('login', { name, password })).body;
  await auth('login', { name, password: 'wrong' });
  await sql('UPDATE accounts.password_attempt SET failures = 100; UPDATE accounts.session SET expires_at = now()');
  expect(await works(token)).toBe(false);
  expect((await auth('login', { name: 'another name from this address', password })).status).toBe(429);
  await sql('UPDATE accounts.password_attempt SET expires_at = now()');
  expect((await auth('login', { name, password })).status).toBe(200);
});

it('shuts out the addresses that guess, and never one that the user signs in from', async () => {
  const user = await newUser('viewer', { password }, instance.api);
  const from = async (host: number, sent = password) =>
    (
      await post(
        `${instance.url}/auth/login`,
        { name: user.name, password: sent },
        { 'x-forwarded-for': `192.0.2.${host}` },
      )
    ).status;
  await Promise.all(Array.from({ length: 10 }, () => from(1, 'wrong')));
  expect([await from(1), await from(2)]).toEqual([429, 200]);
  // As if many addresses had guessed.
  await sql('UPDATE accounts.password_attempt SET failures = 100 WHERE failures >= 10');
  expect([await from(3), await from(2)]).toEqual([429, 200]);
  await user.write('passwordChange', { currentPassword: password, newPassword: 'a different phrase' });
});

it('brings a revoked first key back only when the setting changes', async () => {
  const [{ apiKeyId }] = await instance.api.list('apiKey', 'name: "First key"', 'apiKeyId');
  await instance.api.write('apiKeyRevoke', { id: apiKeyId });
  await restart();
  expect(await works(instance.key)).toBe(false);
  instance.settings.TALLYHOUSE_ADMIN_KEY = 'another-key';
  await restart();
  expect([await works(instance.key), await works('another-key')]).toEqual([false, true]);
});
