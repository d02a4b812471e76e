import { present } from '@tallyhouse/domain';
import type { Field, Fields, OtherName } from './spec';

/** Makes a whole field of each that `field.sameAs` declared. */
export function withOtherNames<Row>(fields: Fields<Row>): Fields<Row> {
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [name, field.sameAs ? renamed(field.sameAs, fields) : field]),
  );
}

function renamed<Row>({ name, with: fixed = {}, about, deprecated }: OtherName, fields: Fields<Row>): Field<Row> {
  const found = present(fields[name], `a field ${name} to give another name`);
  const original = found.sameAs ? renamed(found.sameAs, fields) : found;
  const { get = (row: Row): unknown => (row as Record<string, unknown>)[name] } = original;
  // An argument's description comes before its name, and may hold anything.
  const isFixed = (sdl: string): boolean => Object.hasOwn(fixed, /(\w+): [^:]*$/.exec(sdl)?.[1] ?? '');
  return {
    ...original,
    about: about ?? (deprecated ? original.about : `Another name for \`${name}\`. ${original.about}`),
    args: original.args?.filter((sdl) => !isFixed(sdl)),
    get: (row, context, args) => get(row, context, { ...args, ...fixed }),
    column: undefined,
    sort: undefined,
    filter: undefined,
    deprecated: deprecated ? `Use ${name}.` : undefined,
  };
}
