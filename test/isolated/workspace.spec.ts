import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@tallyhouse/contracts';

const root = join(__dirname, '../..');
const APPS = [...SERVICE_NAMES, 'gateway', 'tallyhouse', 'console'];
const SUITES = ['api-tests', 'isolated-tests', 'cluster-tests', 'console-tests', 'release-tests', 'package-tests'];

function nx(...args: string[]) {
  const env = { ...process.env, NX_ISOLATE_PLUGINS: 'false', FORCE_COLOR: '0' };
  return JSON.parse(execFileSync('npx', ['nx', ...args], { cwd: root, env, encoding: 'utf8', maxBuffer: 2 ** 26 }));
}
const affectedBy = (file: string): string[] => nx('show', 'projects', '--affected', `--files=${file}`, '--json');

it('counts every app and suite as affected by a lib that all of them import', () => {
  expect(affectedBy('libs/domain/src/decimal.ts')).toEqual(expect.arrayContaining([...APPS, ...SUITES]));
});

it('counts no other service as affected by a change to one', () => {
  const apps = affectedBy('apps/orders/src/main.ts').filter((name) => APPS.includes(name));
  expect(apps.sort()).toEqual(['orders', 'tallyhouse']);
});

describe('the targets', () => {
  let planned: any;
  beforeAll(() => {
    planned = nx('run-many', '--targets=test,lint,typecheck,serve', '--graph=stdout').tasks;
  });

  it('test, lint and type-check every app and lib, and serve every app', () => {
    const wanted = [...APPS, ...readdirSync(join(root, 'libs'))].flatMap((name) =>
      ['test', 'lint', 'typecheck'].map((target) => `${name}:${target}`),
    );
    const served = APPS.map((name) => `${name}:serve`);
    expect([...wanted, ...served].filter((task) => !planned.tasks[task])).toEqual([]);
  });

  it('build every app before a suite, and none before the tests of rules', () => {
    for (const suite of SUITES)
      expect(planned.dependencies[`${suite}:test`].map(({ id }: any) => id).sort()).toEqual(
        APPS.map((name) => `${name}:build`).sort(),
      );
    expect(planned.dependencies['stock-ledger:test']).toEqual([]);
  });

  it('never take the result of a test from the cache', () => {
    expect(Object.values<any>(planned.tasks).filter(({ id, cache }) => id.endsWith(':test') && cache)).toEqual([]);
  });
});
