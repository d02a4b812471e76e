// Writes schema.graphql and docs/api-reference.md from dist/schema.graphql.
// Usage: npm run schema [-- --check [--base GIT_REF]]
// With --check it writes nothing, and fails on drift or on a change that breaks the schema at the base.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { buildSchema, findBreakingChanges } from 'graphql';
import { referenceOf } from './schema-reference.mjs';

const { values } = parseArgs({ options: { check: { type: 'boolean' }, base: { type: 'string' } } });
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : null);

const sdl = readFileSync('dist/schema.graphql', 'utf8');
const schema = buildSchema(sdl);
const files = Object.entries({ 'schema.graphql': sdl, 'docs/api-reference.md': referenceOf(schema) });

function breaksSince(base) {
  const earlier = execFileSync('git', ['show', `${base}:schema.graphql`], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  return findBreakingChanges(buildSchema(earlier), schema).map(
    ({ description }) => `This breaks clients of ${base}: ${description}`,
  );
}

if (values.check) {
  const faults = [
    ...files
      .filter(([path, text]) => read(path) !== text)
      .map(([path]) => `${path} is out of date. Run: npm run schema`),
    ...(values.base ? breaksSince(values.base) : []),
  ];
  for (const fault of faults) console.error(fault);
  process.exitCode = faults.length ? 1 : 0;
} else {
  for (const [path, text] of files) writeFileSync(path, text);
}
