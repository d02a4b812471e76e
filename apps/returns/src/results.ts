import { type Field, type ObjectType, field, objectType } from '@tallyhouse/collections';

/** A whole list in the shape that Jungle's clients read: `{ results { node } }`. An entity is given by name, and its items are keys. */
export function results<Row, Item>(
  type: ObjectType<Item> | string,
  about: string,
  get: field.Getter<Row, Item[]>,
): Field<Row> {
  const itemType = typeof type === 'string' ? type : type.name;
  const node: Field<{ node: Item }> =
    typeof type === 'string'
      ? field.relation(type, 'Node', 'The record.', { get: (row) => row.node as string })
      : field.nested(type, 'Node', 'The record.', { get: (row) => row.node });
  const entry = { name: `${itemType}Result`, about: `One ${itemType} in a list.`, fields: { node } };
  const list = objectType<{ items: Item[] }>(`${itemType}Results`, `A list of ${itemType} records.`, {
    results: field.list(entry, 'Results', 'All entries, oldest first.', {
      get: ({ items }) => items.map((item) => ({ node: item })),
    }),
    totalCount: field.plain('Int!', 'Total count', 'How many there are.', { get: ({ items }) => items.length }),
  });
  return field.nested(list, itemType, about, {
    get: async (...args) => {
      const items = await get(...args);
      return items && { items };
    },
  });
}
