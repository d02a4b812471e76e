import type { Filter } from '@tallyhouse/collections';
import type { Context } from '@tallyhouse/graph';

/** A true-or-false filter on what only another service can tell. `find` gives the ids that pass, once per request. */
export function amongIds(label: string, about: string, find: (context: Context) => Promise<string[]>): Filter {
  return {
    type: 'Boolean',
    label,
    about,
    where: async (wanted, { context, bind }, name): Promise<string> => {
      const ids = await context.load(`filter ${name}`, name, async () => new Map([[name, await find(context)]]));
      return `${wanted ? '' : 'NOT '}t.id = ANY(${bind(ids)})`;
    },
  };
}
