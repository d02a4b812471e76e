import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Rejection } from './rejection';

export const GRAPHQL_RESPONSE = 'application/graphql-response+json';

const sentSchema = z.object({
  query: z.string().nullish(),
  variables: z.record(z.string(), z.unknown()).nullish(),
  operationName: z.string().nullish(),
  // Any other extension is ignored, whatever its shape.
  extensions: z
    .object({ persistedQuery: z.object({ version: z.literal(1), sha256Hash: z.string() }) })
    .optional()
    .catch(undefined),
});

export type Sent = z.infer<typeof sentSchema>;

export const noQuery = (): Rejection =>
  new Rejection(400, 'BAD_REQUEST', 'Send a JSON object with a "query", and optionally "variables".');

/** The parameters of a request: in the body of a POST, or in the address of a GET. */
export function sentIn({ method, body, query }: FastifyRequest): Sent {
  const parsed = sentSchema.safeParse(method === 'POST' ? body : fromAddress(query as Record<string, unknown>));
  if (!parsed.success) throw noQuery();
  return parsed.data;
}

function fromAddress({ query, operationName, variables, extensions }: Record<string, unknown>): object {
  const json = (text: unknown): unknown => (text && typeof text === 'string' ? JSON.parse(text) : text || undefined);
  try {
    return { query, operationName, variables: json(variables), extensions: json(extensions) };
  } catch {
    throw new Rejection(400, 'BAD_REQUEST', 'In an address, "variables" and "extensions" must be JSON.');
  }
}

/** Plain JSON, unless the client names GraphQL's own media type and likes it no less. */
export function prefersGraphqlResponse(accept = ''): boolean {
  if (!accept.includes(GRAPHQL_RESPONSE)) return false;
  const liking = (type: string): number => {
    const range = accept.split(',').find((each) => each.split(';')[0]?.trim() === type);
    return range === undefined ? 0 : Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1);
  };
  return liking(GRAPHQL_RESPONSE) > 0 && liking(GRAPHQL_RESPONSE) >= liking('application/json');
}
