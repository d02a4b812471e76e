import { type GraphQLNamedType, getNamedType, isLeafType } from 'graphql';
import { fieldsOf, typeAt } from '../support/schema';
import { allRows, demo } from './demo';
import { type Model, typeIn } from './model';

const fieldIn = (key: string) => key.replace(/\(.*/, '');

/** Reads the fields that `expected` has. A key may carry arguments. */
function selectionOf(type: GraphQLNamedType, expected: any): string {
  const sample = Array.isArray(expected) ? expected[0] : expected;
  if (isLeafType(type)) return '';
  if (!sample) return '{ __typename }';
  return `{ ${Object.entries(sample)
    .map(([key, value]) => `${key} ${selectionOf(typeAt(type, fieldIn(key)), value)}`)
    .join(' ')} }`;
}

export function describeFields({ kind, examples }: Model) {
  const type = typeIn(kind, 'edges', 'node');

  // Changes and cost layers are the same on every type, and have tests of their own.
  it('has an example in which each field and relation has a value', () => {
    const isValue = (value: unknown) => (Array.isArray(value) ? value.length : value);
    const shown = examples().flatMap(([, fields]) =>
      Object.keys(fields)
        .filter((key) => isValue(fields[key]))
        .map(fieldIn),
    );
    expect(
      fieldsOf(type)
        .map(({ name }) => name)
        .filter((name) => !shown.includes(name) && !['changeList', 'costLayers'].includes(name)),
    ).toEqual([]);
  });

  it.each(examples().map(([filters], i) => [filters, i] as const))('shows the row with %s', async (_, i) => {
    const [filters, expected] = examples()[i]!;
    const keys = Object.keys(expected);
    const fields = keys.map((key, n) => `f${n}: ${key} ${selectionOf(typeAt(type, fieldIn(key)), expected[key])}`);
    const rows = await allRows(kind, filters, fields.join(' '));
    expect(rows.map((row) => Object.fromEntries(keys.map((key, n) => [key, row[`f${n}`]])))).toEqual([expected]);
  });

  it("looks a row up by its URL, and shows it on the account's route as the default formatter does", async () => {
    const [row] = await allRows(kind, examples()[0]![0], `url: ${kind}Url`);
    const formatted = fieldsOf(type).filter(
      (field) => isLeafType(getNamedType(field.type)) && field.args.some(({ name }) => name === 'formatter'),
    );
    const read = async (args: string, path?: string) =>
      (
        await demo.api.read(
          `{ it: ${kind}(${kind}Url: "${row.url}") { ${formatted.map(({ name }) => name + args).join(' ')} } }`,
          {},
          path,
        )
      ).it;
    const [plain, display, html] = [
      await read('', '/main/api/graphql'),
      await read('(formatter: "default")'),
      await read('(formatter: "html")'),
    ];
    expect(plain[`${kind}Url`]).toBe(row.url);
    for (const { name } of formatted)
      expect([{ [name]: display[name] }, { [name]: html[name] }]).toContainEqual({ [name]: plain[name] });
    expect(Object.values(plain).filter((value) => value !== null && typeof value !== 'string')).toEqual([]);
    expect(await read('(formatter: "none")', '/main/api/graphql')).toEqual(await read('(formatter: "none")'));
  });
}
