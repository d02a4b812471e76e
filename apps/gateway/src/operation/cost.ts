import { LIMITS, figure, megabytes } from '@tallyhouse/graph';
import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  GraphQLError,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  type ValueNode,
  getNamedType,
  getNullableType,
  isCompositeType,
  isListType,
  isUnionType,
} from 'graphql';
import { type Variables, sentBytes, spelled, spelledArguments } from './input-size';
import { QUERY_LIMITS, overLimit, tooDeep } from './limits';

/** Roughly, how many values the answer holds. */
export type Cost = (variables: Variables) => number;

const DEFAULT_PAGE = 100;
/** Rows taken for a list that has no page size, such as a document's lines. */
const USUAL_LIST = 10;
const INTROSPECTION = { types: 300, otherLists: 5 };
/** A page or a summary is a statement that no other field shares. */
const STATEMENT = 5000;
/** A report may add up the whole history. */
const REPORT = 100_000;
const BULK_INPUT = 100;
/** A field's arguments are read again for each row that it is on. */
const ARGUMENT_BYTES = 200;
/** A little too many inputs each get a refusal from the service. Far too many would make that answer huge. */
const ABSURD_BULK = LIMITS.bulkInputs * 10;

interface Place {
  /** The response names from the root. */
  path: string[];
  /** The fragments being expanded, and the connections being read. */
  within: string[];
  /** The page size that the enclosing connection gives its `edges`. */
  rows: Cost;
}

/**
 * Refuses a query that is too deep or too wide, and gives its cost as a function of its variables. It runs before
 * validation, which a wide query could stall, so it passes over whatever validation will refuse.
 */
export function measure(schema: GraphQLSchema, document: DocumentNode, operation: OperationDefinitionNode): Cost {
  const root = schema.getRootType(operation.operation);
  const meter = new Meter(schema, document, operation);
  const cost = meter.selections(operation.selectionSet, root, { path: [], within: [], rows: () => 1 });
  return (variables) => {
    meter.checkRepeatedInput(variables);
    return cost(variables);
  };
}

class Meter {
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly defaults: Map<string, ValueNode | undefined>;
  private readonly defaultBytes = new Map<string, number>();
  private readonly uses = new Map<string, number>();
  private readonly writes: boolean;
  private readonly repeats = new Map<string, number>();
  private seen = 0;

  constructor(
    private readonly schema: GraphQLSchema,
    document: DocumentNode,
    { operation, variableDefinitions = [] }: OperationDefinitionNode,
  ) {
    this.writes = operation === OperationTypeNode.MUTATION;
    this.defaults = new Map(
      variableDefinitions.map(({ variable, defaultValue }) => [variable.name.value, defaultValue]),
    );
    for (const [name, value] of this.defaults) if (value) this.defaultBytes.set(name, spelled([value]).bytes);
    for (const node of document.definitions) {
      if (node.kind !== Kind.FRAGMENT_DEFINITION) continue;
      if (this.fragments.has(node.name.value)) throw new GraphQLError(`Two fragments are named "${node.name.value}".`);
      this.fragments.set(node.name.value, node);
    }
  }

  selections({ selections }: SelectionSetNode, type: GraphQLNamedType | null | undefined, place: Place): Cost {
    const parts = selections.flatMap((node) => {
      if (++this.seen > QUERY_LIMITS.selections)
        throw overLimit(
          `The query is over the limit of ${figure(QUERY_LIMITS.selections)} selections, with its fragments expanded.`,
        );
      if (node.kind === Kind.FIELD) return this.field(node, type, place);
      const spread = node.kind === Kind.FRAGMENT_SPREAD ? [`...${node.name.value}`] : [];
      const fragment = node.kind === Kind.FRAGMENT_SPREAD ? this.fragments.get(node.name.value) : node;
      if (!fragment || spread.some((name) => place.within.includes(name))) return [];
      const inner = fragment.typeCondition ? this.schema.getType(fragment.typeCondition.name.value) : type;
      return this.selections(fragment.selectionSet, inner, { ...place, within: [...place.within, ...spread] });
    });
    return (variables) => parts.reduce((sum, part) => sum + part(variables), 0);
  }

  /** A variable that is used again and again would otherwise carry far more than a request may. */
  checkRepeatedInput(variables: Variables): void {
    let bytes = 0;
    for (const [name, uses] of this.uses) if (uses > 1) bytes += uses * this.bytesOf(name, variables);
    if (bytes > LIMITS.requestBytes)
      throw overLimit(`The variables are over the limit of ${megabytes(LIMITS.requestBytes)}, with each use counted.`);
  }

  private bytesOf(name: string, variables: Variables): number {
    return Object.hasOwn(variables, name) ? sentBytes(variables[name]) : (this.defaultBytes.get(name) ?? 0);
  }

  private field(node: FieldNode, parent: GraphQLNamedType | null | undefined, place: Place): Cost {
    const value = this.value(node, parent, place);
    if (!node.arguments?.length) return value;
    const { bytes, variables: names } = spelledArguments(node);
    for (const [name, uses] of names) this.uses.set(name, (this.uses.get(name) ?? 0) + uses);
    // A mutation's input is read once, and measuring a bulk would take time.
    if (this.writes) return value;
    return (variables) => {
      let all = bytes;
      for (const [name, uses] of names) all += uses * this.bytesOf(name, variables);
      return value(variables) + Math.floor(all / ARGUMENT_BYTES);
    };
  }

  private value(node: FieldNode, parent: GraphQLNamedType | null | undefined, place: Place): Cost {
    const path = [...place.path, (node.alias ?? node.name).value];
    this.checkShape(path);
    if (!node.selectionSet) return () => 1;
    const definition = isCompositeType(parent) ? fieldOf(parent, node.name.value) : undefined;
    const type = getNamedType(definition?.type);
    const connection = type?.name.endsWith('Connection') ? type.name : null;
    const inner = this.selections(node.selectionSet, type, {
      path,
      within: connection ? [...place.within, connection] : place.within,
      rows: connection ? this.pageSize(node, connection, place) : place.rows,
    });
    const inputs = this.argument(node, 'inputs');
    if (inputs) return (variables) => bulkSize(inputs(variables)) * (BULK_INPUT + inner(variables));
    const isStatement = connection?.endsWith('ViewConnection') || node.name.value === 'summary';
    const own = isStatement ? STATEMENT : !place.path.length && node.name.value.endsWith('Report') ? REPORT : 1;
    const rows = rowsOf(definition, parent, place);
    return (variables) => own + rows(variables) * inner(variables);
  }

  private checkShape(path: string[]): void {
    if (path.length > QUERY_LIMITS.depth) throw tooDeep();
    if (path.some(({ length }) => length > QUERY_LIMITS.nameLength))
      throw overLimit(`An alias is over the limit of ${figure(QUERY_LIMITS.nameLength)} characters.`);
    const key = path.join('.');
    const count = (this.repeats.get(key) ?? 0) + 1;
    if (count > QUERY_LIMITS.repeats)
      throw overLimit(`The query is over the limit of ${QUERY_LIMITS.repeats} repeats of one field, at ${key}.`);
    this.repeats.set(key, count);
  }

  private pageSize(node: FieldNode, connection: string, { within }: Place): Cost {
    const isCollection = connection.endsWith('ViewConnection');
    // Lines that are reached again through lines multiply, so there the usual count is no longer safe.
    const most = isCollection || within.includes(connection) ? LIMITS.pageRows : USUAL_LIST;
    const sizes = ['first', 'last'].flatMap((name) => this.argument(node, name) ?? []);
    return (variables) => {
      const sent = sizes.map((size) => size(variables)).filter((size) => typeof size === 'number');
      return sent.length ? Math.min(most, Math.max(0, ...sent)) : isCollection ? DEFAULT_PAGE : most;
    };
  }

  /** Reads an argument that is a number or a list, wherever its value comes from. */
  private argument(node: FieldNode, name: string): ((variables: Variables) => unknown) | undefined {
    const value = node.arguments?.find((argument) => argument.name.value === name)?.value;
    if (!value) return undefined;
    if (value.kind !== Kind.VARIABLE) return () => literal(value);
    const fallback = literal(this.defaults.get(value.name.value));
    return (variables) => (Object.hasOwn(variables, value.name.value) ? variables[value.name.value] : fallback);
  }
}

const literal = (node: ValueNode | undefined): unknown =>
  node?.kind === Kind.INT ? Number(node.value) : node?.kind === Kind.LIST ? node.values : undefined;

function fieldOf(parent: GraphQLCompositeType, name: string): Definition {
  if (name === '__schema') return SchemaMetaFieldDef;
  if (name === '__type') return TypeMetaFieldDef;
  return isUnionType(parent) ? undefined : parent.getFields()[name];
}

type Definition = GraphQLField<unknown, unknown> | undefined;

function rowsOf(definition: Definition, parent: GraphQLNamedType | null | undefined, place: Place): Cost {
  if (!definition || !isListType(getNullableType(definition.type))) return () => 1;
  if (definition.name === 'edges') return place.rows;
  if (!parent?.name.startsWith('__')) return () => USUAL_LIST;
  return () => (definition.name === 'types' ? INTROSPECTION.types : INTROSPECTION.otherLists);
}

function bulkSize(inputs: unknown): number {
  const count = Array.isArray(inputs) ? inputs.length : 1;
  if (count > ABSURD_BULK)
    throw overLimit(`${figure(count)} inputs are over the limit of ${figure(LIMITS.bulkInputs)} to a bulk mutation.`);
  return Math.min(count, LIMITS.bulkInputs);
}
