import { loggerFor } from '@tallyhouse/telemetry';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';

const MAX_ERRORS = 100;
/** GraphQL quotes the value that it refuses, and that may be megabytes long. */
const MAX_MESSAGE = 4000;

const log = loggerFor('gateway');

const countOf = ({ extensions }: GraphQLFormattedError): number => Number(extensions?.['count'] ?? 1);

/** Keeps the first of equal errors, with a `count`: a refused field on a page would otherwise give one for each row. */
export function collapse(errors: readonly GraphQLFormattedError[]): GraphQLFormattedError[] {
  const kept = new Map<string, GraphQLFormattedError>();
  for (const error of errors) {
    const key = `${error.path?.filter((part) => typeof part === 'string').join('.')} ${error.message}`;
    const first = kept.get(key);
    if (first) kept.set(key, { ...first, extensions: { ...first.extensions, count: countOf(first) + countOf(error) } });
    else if (kept.size < MAX_ERRORS) kept.set(key, error);
  }
  return [...kept.values()];
}

export function publicErrors(errors: readonly unknown[], traceId: string): GraphQLFormattedError[] {
  return collapse(errors.map((error) => (isForCaller(error) ? trimmed(error) : masked(error, traceId))));
}

/** An error from a subgraph has a code. One without is GraphQL's own complaint, unless it wraps some other fault. */
function isForCaller(error: unknown): error is GraphQLError {
  if (!(error instanceof GraphQLError)) return false;
  return 'code' in error.extensions || !error.originalError || error.originalError instanceof GraphQLError;
}

function trimmed(error: GraphQLError): GraphQLFormattedError {
  const { extensions: { code = 'BAD_REQUEST', traceId, count } = {}, message, ...rest } = error.toJSON();
  const short =
    message.length > MAX_MESSAGE
      ? `${message.slice(0, MAX_MESSAGE / 2)} … ${message.slice(-MAX_MESSAGE / 2)}`
      : message;
  return { message: short, ...rest, extensions: { code, traceId, count } };
}

function masked(error: unknown, traceId: string): GraphQLFormattedError {
  log.error({ err: error, traceId }, 'request failed');
  return {
    message: `Something went wrong. The log has more under ${traceId}.`,
    extensions: { code: 'INTERNAL_SERVER_ERROR', traceId },
  };
}
