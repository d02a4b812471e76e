import {
  type DocumentNode,
  type GraphQLSchema,
  Kind,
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
  /** Variables that also have to be sent under `listName(name)`. */
  doubled: string[];
}

/** Finale has a scalar for each kind of text, such as `FacilityUrlLocationString`. Here they are all `String`. */
const NAMED_STRING = /^[A-Z]\w*String$/;

export const listName = (name: string): string => `${name}__list`;

/**
 * Filters take one value or a list, but GraphQL stretches only a literal to a list, and refuses a `String` variable.
 * So such a variable is declared as a list, which its one value is then stretched to. The document has one operation.
 */
export function adaptVariables(schema: GraphQLSchema, sent: DocumentNode): Adapted {
  const strings = new Set<string>();
  const asList = new Set<VariableNode>();
  const asOne = new Set<string>();
  const document = visit(sent, {
    SelectionSet: () => false,
    NamedType: (node) =>
      NAMED_STRING.test(node.name.value) && !schema.getType(node.name.value)
        ? { ...node, name: { ...node.name, value: 'String' } }
        : undefined,
    VariableDefinition: {
      leave({ variable, type }) {
        if (isString(type)) strings.add(variable.name.value);
      },
    },
  });
  if (!strings.size) return { document, doubled: [] };

  const types = new TypeInfo(schema);
  const noteUse = (node: VariableNode): void => {
    if (!strings.has(node.name.value)) return;
    if (isListType(getNullableType(types.getInputType()))) asList.add(node);
    else asOne.add(node.name.value);
  };
  visit(document, visitWithTypeInfo(types, { VariableDefinition: () => false, Variable: noteUse }));
  if (!asList.size) return { document, doubled: [] };

  const lists = new Set([...asList].map(({ name }) => name.value));
  const renamed = (node: VariableNode): VariableNode =>
    asOne.has(node.name.value) ? { ...node, name: { ...node.name, value: listName(node.name.value) } } : node;
  const declare = (node: VariableDefinitionNode): VariableDefinitionNode[] => {
    if (!lists.has(node.variable.name.value)) return [node];
    const list = { ...node, variable: renamed(node.variable), type: listOf(node.type) };
    return asOne.has(node.variable.name.value) ? [node, list] : [list];
  };
  return {
    doubled: [...lists].filter((name) => asOne.has(name)),
    document: visit(document, {
      Variable: (node) => (asList.has(node) ? renamed(node) : undefined),
      OperationDefinition: {
        leave: (node) => ({ ...node, variableDefinitions: node.variableDefinitions?.flatMap(declare) }),
      },
    }),
  };
}

function isString(type: TypeNode): boolean {
  return type.kind === Kind.NON_NULL_TYPE
    ? isString(type.type)
    : type.kind === Kind.NAMED_TYPE && type.name.value === 'String';
}

/** `String` gives `[String!]`, and `String!` gives `[String!]!`. */
function listOf(type: TypeNode): TypeNode {
  if (type.kind === Kind.NON_NULL_TYPE) return { ...type, type: { kind: Kind.LIST_TYPE, type } };
  return { kind: Kind.LIST_TYPE, type: { kind: Kind.NON_NULL_TYPE, type } };
}
