// Runs at build time: composes the services' subgraphs, and writes the supergraph and the public schema to a folder.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { composeServices } from '@apollo/composition';
import { subgraphOf } from '@tallyhouse/service';
import { lexicographicSortSchema, parse, printSchema } from 'graphql';
import { SERVICES } from './services';

const folder = process.argv[2] ?? 'dist';
const result = composeServices(
  SERVICES.map((definition) => ({
    name: definition.name,
    url: `http://${definition.name}`,
    typeDefs: parse(subgraphOf(definition).typeDefs),
  })),
);
if (result.errors)
  throw new Error(`The subgraphs do not compose:\n${result.errors.map(({ message }) => message).join('\n')}`);
writeFileSync(join(folder, 'supergraph.graphql'), result.supergraphSdl);
writeFileSync(
  join(folder, 'schema.graphql'),
  `${printSchema(lexicographicSortSchema(result.schema.toAPISchema().toGraphQLJSSchema()))}\n`,
);
