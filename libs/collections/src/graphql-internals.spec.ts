import { buildSchema, graphql } from 'graphql';
import { collectSubfields } from 'graphql/execution/collectFields.js';

it("finds a selection's fields with graphql-js's internal collectSubfields, as summary.ts needs", async () => {
  const schema = buildSchema('type Query { metrics: Metrics } type Metrics { count: Int units: Int cost: Int }');
  let found: unknown;
  const metrics = (_args: unknown, _context: unknown, info: any) => {
    const fields = collectSubfields(schema, info.fragments, info.variableValues, info.returnType, info.fieldNodes);
    found = [...fields].map(([alias, nodes]) => [alias, nodes.map(({ name }) => name.value)]);
  };
  const { errors } = await graphql({
    schema,
    source:
      'query ($no: Boolean!) { metrics { n: count cost @include(if: $no) units ...More } } fragment More on Metrics { units }',
    variableValues: { no: false },
    rootValue: { metrics },
  });
  expect(errors).toBeUndefined();
  expect(found).toEqual([
    ['n', ['count']],
    ['units', ['units', 'units']],
  ]);
});
