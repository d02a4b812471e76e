import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { SERVICE_NAMES } from '@tallyhouse/contracts';

const affectedBy = (file: string): string[] =>
  JSON.parse(
    execFileSync('npx', ['nx', 'show', 'projects', '--affected', `--files=${file}`, '--json'], {
      cwd: join(__dirname, '../..'),
      encoding: 'utf8',
    }),
  );

it('builds every app again after a change to a lib that it imports', () => {
  const apps = [...SERVICE_NAMES, 'gateway', 'tallyhouse', 'console'];
  expect(affectedBy('libs/domain/src/decimal.ts')).toEqual(expect.arrayContaining(apps));
});
