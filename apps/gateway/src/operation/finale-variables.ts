import {
  type DocumentNode,
  type GraphQLNullableType,
  type GraphQLSchema,
  Kind,
  type NamedTypeNode,
  type TypeNode,
  TypeInfo,
  type VariableDefinitionNode,
  type VariableNode,
  getNullableType,
  isListType,
  visit,
  visitWithTypeInfo,
} from 'graphql';

export interface Adapted {
  document: DocumentNode;
  /** Variables that also have to be sent under `secondName(name)`. */
  doubled: string[];
}

/** Finale has a scalar for each kind of text, such as `FacilityUrlLocationString`. Here they are all `String`. */
const NAMED_STRING = /^[A-Z]\w*String$/;

/** They have the same fields, and clients declare either for any filter of dates. */
const DATE_RANGES = ['dateRangeInput', 'dateRangeWithFutureInput'];

export const secondName = (name: string): string => `${name}__recast`;

/** Declares each variable as the type that its uses expect, where Finale takes both. The document has one operation. */
export function adaptVariables(schema: GraphQLSchema, sent: DocumentNode): Adapted {
  const declared = new Map<string, TypeNode>();
  const document = visit(sent, {
    SelectionSet: () => false,
    NamedType: (node) =>
      NAMED_STRING.test(node.name.value) && !schema.getType(node.name.value) ? named('String') : undefined,
    VariableDefinition: {
      leave({ variable, type }) {
        if (['String', ...DATE_RANGES].includes(nameOf(type))) declared.set(variable.name.value, type);
      },
    },
  });
  if (!declared.size) return { document, doubled: [] };

  const newTypes = new Map<string, TypeNode>();
  const recastUses = new Set<VariableNode>();
  const alsoAsDeclared = new Set<string>();
  const types = new TypeInfo(schema);
  const noteUse = (node: VariableNode): void => {
    const name = node.name.value;
    const type = declared.get(name);
    const other = type && recast(type, getNullableType(types.getInputType()));
    if (!other) return void alsoAsDeclared.add(name);
    newTypes.set(name, other);
    recastUses.add(node);
  };
  visit(document, visitWithTypeInfo(types, { VariableDefinition: () => false, Variable: noteUse }));
  if (!newTypes.size) return { document, doubled: [] };

  const renamed = (node: VariableNode): VariableNode =>
    alsoAsDeclared.has(node.name.value)
      ? { ...node, name: { ...node.name, value: secondName(node.name.value) } }
      : node;
  const declare = (node: VariableDefinitionNode): VariableDefinitionNode[] => {
    const type = newTypes.get(node.variable.name.value);
    if (!type) return [node];
    const second = { ...node, variable: renamed(node.variable), type };
    return alsoAsDeclared.has(node.variable.name.value) ? [node, second] : [second];
  };
  return {
    doubled: [...newTypes.keys()].filter((name) => alsoAsDeclared.has(name)),
    document: visit(document, {
      Variable: (node) => (recastUses.has(node) ? renamed(node) : undefined),
      OperationDefinition: {
        leave: (node) => ({ ...node, variableDefinitions: node.variableDefinitions?.flatMap(declare) }),
      },
    }),
  };
}

/**
 * The type that a variable needs in place of its own, if any. Filters take one value or a list, but GraphQL stretches
 * only a literal to a list, so a `String` variable is declared as a list, which its one value is then stretched to.
 */
function recast(type: TypeNode, expected: GraphQLNullableType | undefined): TypeNode | null {
  if (nameOf(type) === 'String') return isListType(expected) ? listOf(type) : null;
  const other = DATE_RANGES.find((name) => name !== nameOf(type) && name === expected?.toString());
  if (!other) return null;
  return type.kind === Kind.NON_NULL_TYPE ? { ...type, type: named(other) } : named(other);
}

const named = (value: string): NamedTypeNode => ({ kind: Kind.NAMED_TYPE, name: { kind: Kind.NAME, value } });

/** Empty for a list. */
function nameOf(type: TypeNode): string {
  if (type.kind === Kind.NON_NULL_TYPE) return nameOf(type.type);
  return type.kind === Kind.NAMED_TYPE ? type.name.value : '';
}

/** `String` gives `[String!]`, and `String!` gives `[String!]!`. */
function listOf(type: TypeNode): TypeNode {
  if (type.kind === Kind.NON_NULL_TYPE) return { ...type, type: { kind: Kind.LIST_TYPE, type } };
  return { kind: Kind.LIST_TYPE, type: { kind: Kind.NON_NULL_TYPE, type } };
}
