// Writes the console's view of dist/schema.graphql to .cache/console, and checks the console's queries against it.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { outputIntrospectionFile, minifyIntrospection } from '@gql.tada/internal';
import {
  KnownFragmentNamesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  buildSchema,
  introspectionFromSchema,
  isObjectType,
  parse,
  specifiedRules,
  validate,
} from 'graphql';

const schema = buildSchema(readFileSync('dist/schema.graphql', 'utf8'));
const fieldsOf = (type) => Object.values(type.getFields());
const table = (name, entries) => `export const ${name} = ${JSON.stringify(Object.fromEntries(entries))} as const;\n`;

const collections = fieldsOf(schema.getQueryType())
  .filter(({ name }) => name.endsWith('ViewConnection'))
  .map(({ name, args }) => [
    name.replace('ViewConnection', ''),
    Object.fromEntries(args.map((arg) => [arg.name, String(arg.type)])),
  ]);

const mutations = fieldsOf(schema.getMutationType())
  .filter(({ type, args }) => String(type) === 'MutationResult!' && args[0]?.name === 'input')
  .map(({ name, args }) => [name, args[0].type.ofType.name]);

// An option field's description ends with its codes and labels.
const options = Object.values(schema.getTypeMap())
  .filter(isObjectType)
  .flatMap((type) =>
    fieldsOf(type).flatMap(({ name, description }) => {
      const listed = [...(description?.split('One of: ')[1] ?? '').matchAll(/([#\w]+) \((.+?)\)(?:, |\.)/g)];
      return listed.length ? [[`${type.name}.${name}`, listed.map(([, value, label]) => ({ value, label }))]] : [];
    }),
  );

mkdirSync('.cache/console', { recursive: true });
writeFileSync(
  '.cache/console/introspection.d.ts',
  outputIntrospectionFile(minifyIntrospection(introspectionFromSchema(schema)), {
    fileType: '.d.ts',
    shouldPreprocess: true,
  }),
);
writeFileSync(
  '.cache/console/signatures.ts',
  table('COLLECTIONS', collections) + table('MUTATIONS', mutations) + table('OPTIONS', options),
);

// gql.tada types an unknown field as `unknown` instead of refusing it. Fragments are joined only at run time.
const joined = [KnownFragmentNamesRule, NoUnusedFragmentsRule, NoUnusedVariablesRule];
const rules = specifiedRules.filter((rule) => !joined.includes(rule));
for (const file of readdirSync('apps/console/src', { recursive: true }).filter((name) => /\.tsx?$/.test(name))) {
  for (const [, text] of readFileSync(`apps/console/src/${file}`, 'utf8').matchAll(/\bgraphql\(\s*`([^`]+)`/g)) {
    for (const { message } of validate(schema, parse(text), rules)) {
      console.error(`apps/console/src/${file}: ${message}`);
      process.exitCode = 1;
    }
  }
}
