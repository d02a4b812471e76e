// The API reference, as Markdown.
import {
  astFromValue,
  getNamedType,
  isEnumType,
  isInputObjectType,
  isObjectType,
  isScalarType,
  isSpecifiedScalarType,
  isUnionType,
  print,
} from 'graphql';

const INTRODUCTION = `# API reference

Generated from [schema.graphql](../schema.graphql) by \`npm run schema\`. [The API guide](api.md) explains what all of
it shares, so that is left out here: the paging arguments and types, \`formatter\`, \`timezone\`, and the common arguments
of metrics. A field marked † takes a \`formatter\`. A mutation marked ‡ has a bulk form, whose name ends in \`Many\`.`;

const SHARED_ARGUMENTS = new Set(['first', 'after', 'last', 'before', 'formatter', 'timezone']);
const METRIC_ARGUMENTS = new Set(['operator', 'transform', 'dateRange', 'facilityUrlList']);

const code = (text) => `\`${text}\``;
const anchor = (name) => `#${name.toLowerCase()}`;
const isPaging = ({ name }) => /(Connection|Edge)$/.test(name);

/** Markdown would take `<` for a tag, except in code, and `|` for the end of a cell anywhere. */
const prose = (text) =>
  (text ?? '')
    .replace(/`[^`]*`|</g, (found) => (found === '<' ? '&lt;' : found))
    .replaceAll('|', '\\|')
    .replaceAll('\n', ' ');

const inside = (type, name) => getNamedType(type.getFields()[name].type);

function typeLink(type) {
  const named = getNamedType(type);
  if (isSpecifiedScalarType(named)) return code(type);
  if (isObjectType(named) && named.name.endsWith('Connection'))
    return `pages of ${typeLink(inside(inside(named, 'edges'), 'node'))}`;
  return `[${code(type)}](${anchor(named.name)})`;
}

function about({ description, deprecationReason, defaultValue, type }) {
  const fallback = defaultValue === undefined ? null : astFromValue(defaultValue, type);
  return [
    prose(description),
    fallback && `By default ${code(print(fallback))}.`,
    deprecationReason && `**Deprecated.** ${prose(deprecationReason)}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function table(headings, rows) {
  if (!rows.length) return [];
  return [[headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')];
}

function ownArguments({ args = [] }, owner) {
  return args.filter(
    ({ name }) => !SHARED_ARGUMENTS.has(name) && !(owner.name.endsWith('Metrics') && METRIC_ARGUMENTS.has(name)),
  );
}

function fieldRow(field, owner) {
  const mark = field.args?.some(({ name }) => name === 'formatter') ? ' †' : '';
  const args = ownArguments(field, owner).map((arg) => `<br>${code(arg.name)} (${typeLink(arg.type)}): ${about(arg)}`);
  return [code(field.name) + mark, typeLink(field.type), about(field) + args.join('')];
}

function querySection(field, query) {
  const type = getNamedType(field.type);
  const summary = isObjectType(type) && isPaging(type) ? type.getFields().summary : undefined;
  const args = ownArguments(field, query).map((arg) => [code(arg.name), typeLink(arg.type), about(arg)]);
  return [
    `### Query.${field.name}`,
    `${about(field)} Gives ${typeLink(field.type)}.`,
    ...table(['Argument', 'Type', 'Meaning'], args),
    ...(summary ? [`Its \`summary\` is a ${typeLink(summary.type)}. ${summary.args.map(about).join(' ')}`.trim()] : []),
  ];
}

function mutationRows(fields) {
  return Object.values(fields)
    .filter(({ name }) => !(name.endsWith('Many') && name.slice(0, -'Many'.length) in fields))
    .map((field) => [
      code(field.name) + (`${field.name}Many` in fields ? ' ‡' : ''),
      field.args.map(({ type }) => typeLink(type)).join(', '),
      typeLink(field.type),
      about(field),
    ]);
}

function typeBody(type) {
  if (isScalarType(type)) return [];
  if (isUnionType(type)) return [`One of ${type.getTypes().map(typeLink).join(', ')}.`];
  if (isEnumType(type))
    return table(
      ['Value', 'Meaning'],
      type.getValues().map((value) => [code(value.name), about(value)]),
    );
  return table(
    ['Field', 'Type', 'Meaning'],
    Object.values(type.getFields()).map((field) => fieldRow(field, type)),
  );
}

export function referenceOf(schema) {
  const [query, mutation] = [schema.getQueryType(), schema.getMutationType()];
  const types = Object.values(schema.getTypeMap())
    .filter(
      (type) => !type.name.startsWith('__') && !isSpecifiedScalarType(type) && type !== query && type !== mutation,
    )
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
  const sections = (keep) =>
    types.filter(keep).flatMap((type) => [`### ${type.name}`, prose(type.description), ...typeBody(type)]);
  const chapters = Object.entries({
    Queries: Object.values(query.getFields()).flatMap((field) => querySection(field, query)),
    Mutations: table(['Mutation', 'Input', 'Result', 'Meaning'], mutationRows(mutation?.getFields() ?? {})),
    Types: sections((type) => (isObjectType(type) && !isPaging(type)) || isUnionType(type)),
    Inputs: sections(isInputObjectType),
    Enums: sections(isEnumType),
    Scalars: sections(isScalarType),
  });
  const contents = chapters.map(([title]) => `[${title}](${anchor(title)})`).join(' · ');
  return `${[INTRODUCTION, contents, ...chapters.flatMap(([title, parts]) => [`## ${title}`, ...parts])].join('\n\n')}\n`;
}
