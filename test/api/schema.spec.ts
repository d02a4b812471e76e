import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildClientSchema, getIntrospectionQuery, isEnumType, lexicographicSortSchema, printSchema } from 'graphql';
import { api } from '../support/client';
import { schema } from '../support/schema';

it('describes every type, field, argument and enum value', () => {
  const bare = Object.values(schema.getTypeMap())
    .filter(({ name }) => !name.startsWith('__'))
    .flatMap((type) => {
      const members: any[] = isEnumType(type)
        ? [...type.getValues()]
        : 'getFields' in type
          ? Object.values(type.getFields())
          : [];
      return [
        [type.name, type.description],
        ...members.flatMap(({ name, description, args = [] }) => [
          [`${type.name}.${name}`, description],
          ...args.map((arg: any) => [`${type.name}.${name}(${arg.name})`, arg.description]),
        ]),
      ];
    })
    .filter(([, description]) => !description?.trim());
  expect(bare.map(([name]) => name)).toEqual([]);
});

it('serves the schema that was built', async () => {
  const served = buildClientSchema(await api.read(getIntrospectionQuery()));
  expect(printSchema(lexicographicSortSchema(served))).toBe(printSchema(schema));
});

describe('the check of the committed schema', () => {
  let folder: string;
  const write = (path: string, text: string) => writeFileSync(join(folder, path), text);
  const build = (fields: string) => write('dist/schema.graphql', `type Query { ${fields} }`);
  const run = (...args: string[]) =>
    spawnSync(process.execPath, [join(__dirname, '../../tools/schema.mjs'), ...args], {
      cwd: folder,
      encoding: 'utf8',
    });

  beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'tallyhouse-schema-'));
    for (const name of ['dist', 'docs']) mkdirSync(join(folder, name));
    build('"How many." count: Int old: Int');
    run();
  });
  afterEach(() => rmSync(folder, { recursive: true }));

  it('fails on drift until the files are written again', () => {
    build('"How many are left." count: Int old: Int');
    expect(run('--check')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('schema.graphql is out of date'),
    });
    run();
    expect(run('--check').status).toBe(0);
    expect(readFileSync(join(folder, 'docs/api-reference.md'), 'utf8')).toContain('How many are left.');
  });

  it('compares with a commit only when one is named', () => {
    const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgsign=false'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Base']])
      execFileSync('git', args, { cwd: folder, stdio: 'ignore' });
    build('count: Int');
    run();
    expect(run('--check').status).toBe(0);
    expect(run('--check', '--base', 'HEAD')).toMatchObject({ status: 1, stderr: expect.stringContaining('Query.old') });
  });
});
