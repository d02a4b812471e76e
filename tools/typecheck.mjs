// Checks the types of one project's source. Usage: node tools/typecheck.mjs FOLDER
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root, run } from './prepare.mjs';

/** The workspace's tsconfig.json, narrowed to a project that has none of its own. */
function narrowedTo(project) {
  const folder = join(root, '.cache/typecheck');
  const file = join(folder, `${basename(project)}.json`);
  const config = {
    extends: '../../tsconfig.json',
    compilerOptions: { incremental: true },
    include: [`../../${project}/src`],
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(file, JSON.stringify(config));
  return file;
}

const project = process.argv[2];
run('npx', ['tsc', '--project', existsSync(join(root, project, 'tsconfig.json')) ? project : narrowedTo(project)]);
