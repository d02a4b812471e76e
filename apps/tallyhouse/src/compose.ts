// Runs at build time: composes the services' subgraphs, and writes the supergraph and the public schema to a folder.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { composeServices } from '@apollo/composition';
import { subgraphOf } from '@tallyhouse/service';
import { lexicographicSortSchema, parse, printSchema } from 'graphql';
import { MODULES } from './modules';

const folder = process.argv[2] ?? 'dist';
const result = composeServices(
  MODULES.map((module) => ({
    name: module.name,
    url: `http://${module.name}`,
    typeDefs: parse(subgraphOf(module).typeDefs),
  })),
);
if (result.errors)
  throw new Error(`The subgraphs do not compose:\n${result.errors.map(({ message }) => message).join('\n')}`);
writeFileSync(join(folder, 'supergraph.graphql'), result.supergraphSdl);
writeFileSync(
  join(folder, 'schema.graphql'),
  `${printSchema(lexicographicSortSchema(result.schema.toAPISchema().toGraphQLJSSchema()))}\n`,
);
