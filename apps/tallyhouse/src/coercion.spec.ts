// The gateway coerces variables for the subgraphs, which is only right while both would do it alike.
import { composeServices } from '@apollo/composition';
import { subgraphOf } from '@tallyhouse/service';
import { type GraphQLInputObjectType, Kind, parse, print, valueFromASTUntyped } from 'graphql';
import { SERVICES } from './services';

const subgraphs = SERVICES.map((service) => ({ name: service.name, ...subgraphOf(service) }));
const composed = composeServices(subgraphs.map(({ name, typeDefs }) => ({ name, typeDefs: parse(typeDefs) })));
const gateway = composed.schema!.toAPISchema().toGraphQLJSSchema();

// The order counts, because an idempotency key is stored with a hash of the input's text.
it.each(subgraphs)(
  "gives $name's inputs their fields in its own order, with its types and defaults",
  ({ typeDefs }) => {
    const inputs = parse(typeDefs).definitions.filter((node) => node.kind === Kind.INPUT_OBJECT_TYPE_DEFINITION);
    expect(inputs.length).toBeGreaterThan(0);
    for (const { name, fields = [] } of inputs) {
      const theirs = (gateway.getType(name.value) as GraphQLInputObjectType).getFields();
      expect(Object.values(theirs).map((field) => [field.name, String(field.type), field.defaultValue])).toEqual(
        fields.map((field) => [
          field.name.value,
          print(field.type),
          field.defaultValue && valueFromASTUntyped(field.defaultValue),
        ]),
      );
    }
  },
);

it.each(subgraphs)('finds no scalar or enum that $name would read in a way of its own', ({ typeDefs, resolvers }) => {
  const leaves = parse(typeDefs).definitions.flatMap((node) =>
    node.kind === Kind.SCALAR_TYPE_DEFINITION || node.kind === Kind.ENUM_TYPE_DEFINITION ? node.name.value : [],
  );
  expect(leaves.filter((name) => resolvers.some((each) => name in each))).toEqual([]);
});
