// Installs and builds whatever is missing or out of date. It needs nothing but Node.js.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, lstatSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Standard output belongs to the command that was asked for, whose caller may be reading it. */
const ASIDE = ['ignore', 2, 2];

export function run(command, args, env = {}, stdio = 'inherit') {
  const shell = process.platform === 'win32';
  const { status } = spawnSync(command, args, { cwd: root, stdio, shell, env: { ...process.env, ...env } });
  if (status !== 0) process.exit(status ?? 1);
}

function fingerprint(paths) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (statSync(path).isDirectory()) for (const name of readdirSync(path).sort()) add(join(path, name));
    else hash.update(path.slice(root.length)).update(readFileSync(path));
  };
  for (const path of paths) add(join(root, path));
  return hash.digest('hex');
}

function whenChanged(stamp, inputs, work) {
  const file = join(root, stamp);
  const current = fingerprint(inputs);
  if (existsSync(file) && readFileSync(file, 'utf8') === current) return;
  work();
  writeFileSync(file, current);
}

/** `done` says that npm has just installed everything. */
export function install({ done = false } = {}) {
  // A linked folder belongs to another checkout, and `npm ci` would empty it.
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return;
  whenChanged('node_modules/.installed', ['package-lock.json'], () => {
    if (done) return;
    console.error('Installing dependencies...');
    run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-dry-run', '--loglevel=error'], {}, ASIDE);
  });
}

export function build() {
  whenChanged('dist/.built', ['apps', 'libs', 'tools/bundle.mjs', 'tools/bundling.mjs', 'package-lock.json'], () => {
    console.error('Building...');
    run('npx', ['nx', 'run-many', '--target=build', '--output-style=static-failures-only'], {}, ASIDE);
  });
}
