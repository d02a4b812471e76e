import { createHash } from 'node:crypto';
import { present } from '@tallyhouse/domain';
import { figure } from '@tallyhouse/graph';
import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  getOperationAST,
  getVariableValues,
  parse,
  separateOperations,
  validate,
} from 'graphql';
import { type Cost, measure } from './cost';
import { withStockColumns } from './finale-columns';
import { adaptVariables, secondName } from './finale-variables';
import type { Variables } from './input-size';
import { QUERY_LIMITS, overLimit, tooDeep } from './limits';

const MAX_ERRORS = 20;
/** An error scans the text once for each place that it names, so errors in longer queries name none. */
const LOCATED_LENGTH = 16_000;

/** All that is known from a query's text alone, worked out once and then cached. What is wrong with it is thrown. */
export class Operation {
  readonly document: DocumentNode;
  /** The key of its query plan. */
  readonly hash: string;
  readonly writes: boolean;
  readonly introspects: boolean;
  private readonly cost: Cost;
  private readonly doubled: string[];

  constructor(
    private readonly schema: GraphQLSchema,
    query: string,
    name: string | undefined,
  ) {
    try {
      const sent = choose(parseWithinLimit(query), name);
      const chosen = query.includes('stockColumn') ? withStockColumns(sent) : sent;
      this.cost = measure(schema, chosen, operationOf(chosen));
      ({ document: this.document, doubled: this.doubled } = adaptVariables(schema, chosen));
      throwAny(validate(schema, this.document, undefined, { maxErrors: MAX_ERRORS }));
    } catch (error) {
      // The stack overflows only on nesting that is hundreds deep.
      throw error instanceof RangeError ? tooDeep() : error;
    }
    this.introspects = /\b__(schema|type)\b/.test(query);
    this.writes = operationOf(this.document).operation === OperationTypeNode.MUTATION;
    this.hash = createHash('sha256').update(query).digest('hex');
  }

  /** Checks the cost with these variables, and gives them as the adapted document declares them. */
  admit(variables: Variables): Variables {
    const cost = this.cost(variables);
    if (cost > QUERY_LIMITS.cost) {
      throw overLimit(
        `The query costs ${figure(cost)}, and the cost limit is ${figure(QUERY_LIMITS.cost)}. Ask for smaller pages, fewer fields or fewer nested lists.`,
      );
    }
    if (!this.doubled.length) return variables;
    return { ...variables, ...Object.fromEntries(this.doubled.map((name) => [secondName(name), variables[name]])) };
  }

  /**
   * The only time that variables are checked and coerced: subgraphs take them as they come from here. The executor's
   * own check would collect every error, which for a large body can be millions.
   */
  coerce(variables: Variables): Variables {
    const { variableDefinitions = [] } = operationOf(this.document);
    const { coerced, errors } = getVariableValues(this.schema, variableDefinitions, variables, {
      maxErrors: MAX_ERRORS,
    });
    throwAny(errors);
    return present(coerced, 'coerced variables');
  }
}

const operationOf = (document: DocumentNode): OperationDefinitionNode =>
  present(getOperationAST(document), 'one operation');

function throwAny(errors: readonly GraphQLError[] = []): void {
  if (errors.length) throw new AggregateError(errors);
}

function parseWithinLimit(query: string): DocumentNode {
  try {
    return parse(query, { maxTokens: QUERY_LIMITS.tokens, noLocation: query.length > LOCATED_LENGTH });
  } catch (error) {
    if (!(error instanceof GraphQLError) || !error.message.includes(`${QUERY_LIMITS.tokens} tokens`)) throw error;
    throw overLimit(
      `The query is over the limit of ${figure(QUERY_LIMITS.tokens)} tokens. Send large inputs as variables.`,
    );
  }
}

/** The operation to run and the fragments that it uses. The rest is dropped, and so costs nothing. */
function choose(document: DocumentNode, name: string | undefined): DocumentNode {
  const operation = getOperationAST(document, name);
  if (!operation)
    throw new GraphQLError(
      name ? `The query has no operation "${name}".` : 'Send one operation, or choose one with "operationName".',
    );
  if (operation.operation === OperationTypeNode.SUBSCRIPTION)
    throw new GraphQLError('There are no subscriptions. Read the Kafka topics instead.');
  const fragments = document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  const [alone] = Object.values(separateOperations({ ...document, definitions: [operation, ...fragments] }));
  return present(alone, 'the chosen operation');
}
