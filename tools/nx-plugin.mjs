// Gives every project its targets from where it is and what it holds, so a project.json needs only a name and tags.
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const AFTER_BUILD = [{ projects: ['directory:apps/*'], target: 'build' }];

const lint = (root) => ({ command: `eslint ${root} && prettier --check --log-level=warn ${root}` });
const jest = (root) => `jest --roots=${root} --passWithNoTests`;

function sourceProject(root, has) {
  const name = basename(root);
  const targets = {
    test: { command: jest(root) },
    lint: lint(root),
    typecheck: { command: `node tools/typecheck.mjs ${root}` },
  };
  if (has('src/main.ts')) {
    targets.build = { command: `node tools/bundle.mjs ${name}` };
    targets.serve = { command: `node tools/serve.mjs ${name}`, continuous: true, dependsOn: AFTER_BUILD };
  }
  return { projectType: root.startsWith('apps/') ? 'application' : 'library', targets };
}

/** A folder of test/ is a suite that runs against the built bundles, or else holds what the suites share. */
function testProject(root, files) {
  const name = basename(root);
  if (!files.some((file) => file.endsWith('.spec.ts')))
    return { name: `test-${name}`, projectType: 'library', targets: { lint: lint(root) } };
  const test = { command: jest(root), dependsOn: AFTER_BUILD, parallelism: false };
  if (name === 'console') test.command = 'playwright test';
  if (name === 'api') test.configurations = { kafka: { env: { TALLYHOUSE_TEST_TRANSPORT: 'kafka' } } };
  if (name === 'cluster')
    Object.assign(test, { command: `${jest(root)} --runInBand`, options: { env: { KAFKA_BROKERS: '' } } });
  return {
    name: `${name}-tests`,
    projectType: 'application',
    tags: ['suite'],
    implicitDependencies: ['directory:apps/*'],
    targets: { test, lint: lint(root) },
  };
}

function projectAt(root, workspaceRoot) {
  const folder = join(workspaceRoot, root);
  if (root === 'tools') return { name: 'tools', projectType: 'library', targets: { lint: lint(root) } };
  if (root.startsWith('test/')) return testProject(root, readdirSync(folder, { recursive: true }));
  return sourceProject(root, (file) => existsSync(join(folder, file)));
}

export const createNodes = [
  '{apps/*/project.json,libs/*/project.json,test/*/*.ts,tools/nx-plugin.mjs}',
  (files, _options, { workspaceRoot }) =>
    [...new Map(files.map((file) => [dirname(file), file]))].map(([root, file]) => [
      file,
      { projects: { [root]: projectAt(root, workspaceRoot) } },
    ]),
];
