import { Client, api, unique } from '../support/client';
import { newKey, newUser, post } from '../support/user';

const password = 'correct horse battery';
const login = (name: string, sent = password) => post(`${api.url}/auth/login`, { name, password: sent });
const statusWith = async (authorization: string) =>
  (await post(`${api.url}/graphql`, { query: '{ me { name } }' }, { authorization })).status;

describe('users', () => {
  it('makes a user a viewer without costs unless told otherwise', async () => {
    const name = unique('Clerk');
    const url = await api.write('userCreate', { name });
    expect(
      await api.get(
        'userLogin',
        name,
        'userLoginUrl role seesCosts accountType active hasPassword recordCreatedUser { name }',
      ),
    ).toEqual({
      userLoginUrl: url,
      role: 'viewer',
      seesCosts: false,
      accountType: '##normal',
      active: true,
      hasPassword: false,
      recordCreatedUser: { name: 'admin' },
    });
  });

  it('lets only one user have a name, whatever its letter case', async () => {
    const name = unique('Clerk');
    const results = await Promise.all(
      [name, name.toUpperCase(), ` ${name} `].map((each) => api.attempt('userCreate', { name: each })),
    );
    expect(results.map(({ code }) => code).sort()).toEqual(['DUPLICATE', 'DUPLICATE', undefined]);
    const other = await newUser('viewer');
    expect(await api.attempt('userUpdate', { id: other.name, name })).toMatchObject({
      code: 'DUPLICATE',
      path: 'name',
    });
  });

  it('refuses a short password, without repeating it', async () => {
    const result = await api.attempt('userCreate', { name: unique('Clerk'), password: 'hunter2' });
    expect(result).toMatchObject({ code: 'INVALID_INPUT', path: 'password' });
    expect(result.reason).not.toContain('hunter2');
  });

  it('applies a new role to the very next request', async () => {
    const user = await newUser('viewer');
    const party = { name: unique('Party'), roles: ['CUSTOMER'] };
    expect((await user.attempt('partyCreate', party)).code).toBe('FORBIDDEN');
    await api.write('userUpdate', { id: user.userUrl, role: 'manager' });
    expect((await user.attempt('partyCreate', party)).__typename).toBe('MutationSuccess');
    expect((await user.attempt('userUpdate', { id: user.userUrl, role: 'admin' })).code).toBe('FORBIDDEN');
  });

  it('filters users by role, account type and state', async () => {
    const robot = await newUser('operator', { accountType: '##apiConnection' });
    const found = (filters: string) => api.list('userLogin', `search: "${robot.name}", ${filters}`, 'name');
    expect(await found('role: "Operator", accountType: "API connection", active: true')).toEqual([
      { name: robot.name },
    ]);
    for (const filters of ['role: "admin"', 'accountType: "##normal"', 'active: false'])
      expect(await found(filters)).toEqual([]);
  });

  it('tells a repeat from the same idempotency key with another password', async () => {
    const input = { name: unique('Clerk'), password, idempotencyKey: unique('key') };
    expect(await api.write('userCreate', input)).toBe(await api.write('userCreate', input));
    expect((await api.attempt('userCreate', { ...input, password: `${password}!` })).code).toBe('IDEMPOTENCY_CONFLICT');
  });
});

describe('keys', () => {
  it('takes a key as ApiKey, Bearer, or Basic with its id', async () => {
    const { key, keyId } = await newUser('viewer');
    const basic = (id: string) => `Basic ${Buffer.from(`${id}:${key}`).toString('base64')}`;
    for (const header of [`ApiKey ${key}`, `bearer ${key}`, basic(keyId)]) expect(await statusWith(header)).toBe(200);
    for (const header of [key, `ApiKey ${key}x`, basic('1'), basic('\0'), 'Basic', ''])
      expect(await statusWith(header)).toBe(401);
  });

  it('shows a secret once, and not to a repeat', async () => {
    const create = `mutation { it: apiKeyCreate(input: { name: "Shop", idempotencyKey: "${unique('key')}" }) {
      ... on ApiKeyCreated { id secret } ... on MutationSuccess { objects { id } } } }`;
    const { it: first } = await api.read(create);
    expect(await statusWith(`ApiKey ${first.secret}`)).toBe(200);
    expect((await api.read(create)).it).toEqual({ objects: [{ id: first.id }] });
  });

  it('stops a revoked key at once, and leaves the other keys', async () => {
    const user = await newUser('viewer');
    const { url, secret } = await newKey(user);
    expect(await statusWith(`ApiKey ${secret}`)).toBe(200);
    await user.write('apiKeyRevoke', { id: url });
    expect(await statusWith(`ApiKey ${secret}`)).toBe(401);
    expect(await user.list('apiKey', 'revoked: true', 'apiKeyUrl user { name }')).toEqual([
      { apiKeyUrl: url, user: { name: user.name } },
    ]);
  });

  it("keeps other users' keys from all but admins", async () => {
    const [manager, other] = await Promise.all([newUser('manager'), newUser('viewer')]);
    expect(await manager.list('apiKey', '', 'apiKeyId')).toEqual([{ apiKeyId: manager.keyId }]);
    expect(await manager.get('apiKey', other.keyId, 'name')).toBeNull();
    expect((await manager.attempt('apiKeyRevoke', { id: other.keyId })).code).toBe('FORBIDDEN');
    await expect(newKey(manager, { user: 'admin' })).rejects.toThrow('needs the admin role');
    expect(await api.list('apiKey', `user: "${other.name}"`, 'apiKeyId')).toEqual([{ apiKeyId: other.keyId }]);
  });
});

describe('sessions', () => {
  it('signs in by name in any letter case, until signing out', async () => {
    const { name } = await newUser('operator', { password });
    const { body } = await login(name.toUpperCase());
    const authorization = `Bearer ${body.token}`;
    expect(Date.parse(body.expiresAt)).toBeGreaterThan(Date.now());
    expect((await new Client(api.url, body.token).read('{ me { name role } }')).me).toEqual({ name, role: 'operator' });
    expect((await post(`${api.url}/auth/logout`, '', { authorization })).status).toBe(200);
    expect(await statusWith(authorization)).toBe(401);
  });

  it('answers a wrong password, an unknown name and a user with no password alike', async () => {
    const [withOne, without] = await Promise.all([newUser('viewer', { password }), newUser('viewer')]);
    const answers = await Promise.all([
      login(withOne.name, 'wrong'),
      login(unique('Nobody\0')),
      login(without.name, ''),
    ]);
    expect(answers.map(({ status }) => status)).toEqual([401, 401, 401]);
    expect(new Set(answers.map(({ body }) => JSON.stringify(body))).size).toBe(1);
  });

  it('allows ten guesses at a name, even sent at once, whether or not it exists', async () => {
    const { name } = await newUser('viewer', { password });
    for (const each of [name, unique('Nobody')]) {
      const answers = await Promise.all(Array.from({ length: 12 }, () => login(each, 'wrong')));
      expect(answers.map(({ status }) => status).sort()).toEqual([...Array(10).fill(401), 429, 429]);
    }
    const locked = await login(name);
    expect(locked.body.errors[0].extensions.code).toBe('TOO_MANY_ATTEMPTS');
    expect(Number(locked.headers.get('retry-after'))).toBeGreaterThan(0);
  });

  it('changes a password only for whoever knows it, and ends the sessions', async () => {
    const user = await newUser('viewer', { password });
    const { token } = (await login(user.name)).body;
    const newPassword = 'a different phrase';
    expect(await user.attempt('passwordChange', { newPassword })).toMatchObject({
      code: 'INVALID_INPUT',
      path: 'currentPassword',
    });
    await user.write('passwordChange', { currentPassword: password, newPassword });
    expect(await statusWith(`Bearer ${token}`)).toBe(401);
    expect([(await login(user.name)).status, (await login(user.name, newPassword)).status]).toEqual([401, 200]);
  });

  it('shuts an inactive user out, and gives back its keys but not its sessions', async () => {
    const user = await newUser('operator', { password });
    const { token } = (await login(user.name)).body;
    const statuses = () => Promise.all([user.key, token].map((secret) => statusWith(`Bearer ${secret}`)));
    await api.write('userUpdate', { id: user.name, active: false });
    expect([...(await statuses()), (await login(user.name)).status]).toEqual([401, 401, 401]);
    await api.write('userUpdate', { id: user.name, active: true });
    expect(await statuses()).toEqual([200, 401]);
  });
});

it('registers an integration under a name of its own', async () => {
  const name = unique('Books');
  const integrationUrl = await api.write('integrationCreate', { name });
  expect(await api.list('integration', `name: "${name}"`, 'integrationUrl')).toEqual([{ integrationUrl }]);
  expect((await api.attempt('integrationCreate', { name: name.toLowerCase() })).code).toBe('DUPLICATE');
});

describe('dataSetMeta', () => {
  it("gives a collection's filters, options and sorts", async () => {
    const { dataSetMeta } = await api.read(
      '{ dataSetMeta(purpose: "uiProduct") { dataSets(name: "party") { sorts filters { name optionList { value label } } } } }',
    );
    expect(dataSetMeta.dataSets).toHaveLength(1);
    const [{ sorts, filters }] = dataSetMeta.dataSets;
    expect(sorts).toContain('name');
    expect(filters.find(({ name }: any) => name === 'role').optionList).toContainEqual({
      value: 'SUPPLIER',
      label: 'Supplier',
    });
  });

  it('lists the valid names for an unknown one', async () => {
    await expect(api.read('{ dataSetMeta { dataSets(name: "pallet") { name } } }')).rejects.toThrow(
      /Use one of: .*facility/,
    );
  });
});
