import {
  type FieldNode,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  Kind,
  type SelectionSetNode,
  defaultFieldResolver,
  getNamedType,
  isIntrospectionType,
  isLeafType,
  isObjectType,
} from 'graphql';
import type { Budget } from './budget';
import type { Context } from './context';

/** What a value counts for besides its name and its text: its punctuation, or its digits, and its place in memory. */
const VALUE_BYTES = 24;
/** These take far more memory while the answer is built than they do in it. */
const ERROR_BYTES = 400;
const AWAITED_BYTES = 64;
/** For a record that another service completes, of which the gateway makes several copies. */
const REFERENCE_BYTES = 128;

const PLAIN = /^[ !#-[\]-~]*$/;
const textBytes = (text: string): number => (PLAIN.test(text) ? text.length : Buffer.byteLength(JSON.stringify(text)));

/** The size of a finished value. It stops counting once that is over `most`. */
export function bytesOf(value: unknown, most = Infinity): number {
  if (typeof value === 'string') return textBytes(value);
  if (typeof value !== 'object' || value === null) return 0;
  const named = !Array.isArray(value);
  let bytes = 0;
  for (const [name, inner] of Object.entries(value)) {
    bytes += VALUE_BYTES + (named ? name.length : 0) + bytesOf(inner, most - bytes);
    if (bytes > most) break;
  }
  return bytes;
}

/**
 * Abandons the execution, which is then garbage. A null or an error would have graphql-js make an error for each field
 * that is left, and drop a list's promises with their rejections unheard, which ends the process.
 */
const never = (): Promise<never> => new Promise(() => undefined);

type Count = (value: unknown, budget: Budget, info: GraphQLResolveInfo) => unknown;

/** Has every resolver charge what it gives to its request's budget. Once that has stopped, they never answer. */
export function meterAnswers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || isIntrospectionType(type)) continue;
    for (const field of Object.values(type.getFields())) {
      const { resolve = defaultFieldResolver } = field;
      const count = isLeafType(getNamedType(field.type)) ? countLeaf : countObjects;
      field.resolve = (parent, args, context: Context, info): unknown => {
        const { budget } = context;
        if (budget.stopped) return never();
        try {
          return whenKnown(resolve(parent, args, context, info), count, budget, info);
        } catch (error) {
          return fail(error, budget);
        }
      };
    }
  }
}

function whenKnown(value: unknown, count: Count, budget: Budget, info: GraphQLResolveInfo): unknown {
  if (!(value instanceof Promise)) return count(value, budget, info);
  budget.spendOnAnswer(AWAITED_BYTES);
  return value.then(
    (known) => count(known, budget, info),
    (error) => fail(error, budget),
  );
}

function fail(error: unknown, budget: Budget): Promise<never> {
  budget.spendOnAnswer(ERROR_BYTES);
  if (budget.stopped) return never();
  throw error;
}

const countLeaf: Count = (value, budget) => {
  const bytes = bytesOf(value);
  if (bytes) budget.spendOnAnswer(bytes);
  return value;
};

/** An object's fields are paid for before they are resolved, so a long list is refused before it is built. */
const countObjects: Count = (value, budget, info) => {
  if (value === null || value === undefined) return null;
  if (Array.isArray(value)) return value.map((item) => whenKnown(item, countObjects, budget, info));
  budget.spendOnAnswer(VALUE_BYTES);
  for (const node of info.fieldNodes) budget.spendOnAnswer(selectedBytes(node, info.fragments));
  if (budget.stopped) return never();
  return budget.turn()?.then(() => (budget.stopped ? never() : value)) ?? value;
};

const selected = new WeakMap<SelectionSetNode, number>();

/** `__typename` has no resolver, so it can only be counted here. */
function selectedBytes(
  { selectionSet }: Pick<FieldNode, 'selectionSet'>,
  fragments: GraphQLResolveInfo['fragments'],
): number {
  if (!selectionSet) return 0;
  let bytes = selected.get(selectionSet);
  if (bytes !== undefined) return bytes;
  const isReference = selectionSet.selections.some((node) => node.kind === Kind.FIELD && node.name.value === 'key');
  bytes = isReference ? REFERENCE_BYTES : 0;
  for (const node of selectionSet.selections) {
    if (node.kind === Kind.FIELD) bytes += VALUE_BYTES + (node.alias ?? node.name).value.length;
    else
      bytes += selectedBytes((node.kind === Kind.FRAGMENT_SPREAD ? fragments[node.name.value] : node) ?? {}, fragments);
  }
  selected.set(selectionSet, bytes);
  return bytes;
}
