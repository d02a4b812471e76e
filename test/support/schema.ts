import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type GraphQLNamedType, buildSchema, getNamedType, isObjectType } from 'graphql';

/** The public schema, as it was built. */
export const schema = buildSchema(readFileSync(join(__dirname, '../../dist/schema.graphql'), 'utf8'));

export const fieldsOf = (type: GraphQLNamedType | null | undefined) =>
  isObjectType(type) ? Object.values(type.getFields()) : [];

export const typeAt = (type: GraphQLNamedType, ...path: string[]) =>
  path.reduce((outer, step) => getNamedType(fieldsOf(outer).find(({ name }) => name === step)!.type), type);

export const rowTypeOf = (connection: GraphQLNamedType) => typeAt(connection, 'edges', 'node');
