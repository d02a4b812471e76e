import type { GraphQLResolveInfo } from 'graphql';
import type { Args, Context } from './context';

export type FieldResolver<Parent = never> = (
  parent: Parent,
  args: Args,
  context: Context,
  info: GraphQLResolveInfo,
) => unknown;

/** A piece of a subgraph's schema. Definitions that two parts spell alike are declared once. */
export interface GraphPart {
  definitions: string[];
  /** Fields of `Query`, as SDL. */
  queries?: string[];
  mutations?: string[];
  resolvers?: Record<string, Record<string, (...args: never[]) => unknown>>;
}

/** SDL with its description before it. */
export const described = (about: string, sdl: string): string => `${JSON.stringify(about)} ${sdl}`;

export function argumentList(args: readonly string[]): string {
  return args.length ? `(${args.join(' ')})` : '';
}

export function enumDefinition(name: string, about: string, values: Readonly<Record<string, string>>): string {
  const members = Object.entries(values).map(([value, label]) => described(label, value));
  return described(about, `enum ${name} { ${members.join(' ')} }`);
}

export const DATE_SCALAR = described(
  "An ISO date, or a date and time. A time with no offset is in the company's time zone.",
  'scalar Date',
);
